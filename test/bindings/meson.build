unit_tests += {'c': {'sources': files('c_test.cpp'), 'uses': emskit_c_dep}}
if not with_cli or get_option('b_sanitize') != 'none' or meson.is_subproject()
  subdir_done()
endif

test(
  'c_library',
  python,
  args: [files('c_library_test.py'), libemskit_c],
  suite: 'bindings',
  kwargs: command_test_settings,
)

# These test what `./dev wheel` and `./dev web` leave in build/, so they run only when their suite is asked for.
test('wheel', python, args: files('wheel_test.py'), suite: 'wheel', kwargs: command_test_settings)
test('npm', python, args: files('npm_test.py'), suite: 'web', kwargs: command_test_settings)
test('page', find_program('env'), args: ['node', '--test-reporter=tap', files('page_test.mjs')], suite: 'web', is_parallel: false, kwargs: test_settings)
