boost_test = dependency(
  'boost',
  version: '>=1.81',
  modules: ['unit_test_framework', 'json'],
  include_type: 'system',
  required: get_option('tests').disable_auto_if(meson.is_subproject()),
)
if not boost_test.found()
  subdir_done()
endif

python = find_program('python3')
test_environment = environment({
  'EMSKIT_CORPUS': meson.project_source_root() / get_option('corpus'),
  'EMSKIT_SOURCE': meson.project_source_root(),
  'LSAN_OPTIONS': 'print_suppressions=0:suppressions=' + meson.current_source_dir() / 'support/leaks.txt',
  'EMSKIT_SANITIZED': (get_option('b_sanitize') != 'none').to_string(),
  'PYTHONPATH': meson.current_source_dir() / 'support',
  'PYTHONDONTWRITEBYTECODE': '1',
})
test_settings = {'env': test_environment, 'protocol': 'tap', 'timeout': 600}
if with_cli
  command_environment = test_environment
  command_environment.set('EMSKIT', emskit_command.full_path())
  command_test_settings = test_settings + {'env': command_environment, 'depends': emskit_command}
endif
# Optimising test code takes longer than it saves.
test_program_settings = {
  'include_directories': [public_headers, private_headers, include_directories('.')],
  'override_options': ['optimization=0'],
}
subdir('support')

# Each folder adds NAME: {sources, uses}, which becomes the program NAME_test.
unit_tests = {}
subdir('core')
subdir('text')
subdir('field')
subdir('udh')
subdir('object')
subdir('tpdu')
subdir('message')
subdir('payload')
subdir('reassembly')
subdir('allocation')
subdir('transport')
subdir('session')
subdir('fuzz')
if with_json
  subdir('json')
endif
if with_graphics
  subdir('scene')
  subdir('document')
  subdir('codec/common')
  subdir('optimizer/prepare')
  subdir('optimizer/fit')
  subdir('optimizer/search')
  subdir('codec/wvg')
  subdir('codec/wvg/encoder')
  subdir('codec/pen')
  subdir('codec/line_drawing')
  subdir('codec/biji')
  subdir('codec/cvg')
endif
if with_image
  subdir('image')
  subdir('drawing')
endif
if with_c
  subdir('bindings')
endif

foreach name, unit : unit_tests
  program = executable(
    name + '_test',
    unit['sources'],
    dependencies: [test_support, unit['uses']],
    kwargs: test_program_settings,
  )
  test(name, program, suite: 'unit', kwargs: test_settings)
endforeach

if with_image and sqlite.found() and hiredis.found() and with_json
  subdir('api')
endif
if with_cli
  subdir('cli')
  subdir('docs')
  subdir('install')
  subdir('limits')
endif
subdir('project')
subdir('interop/tshark')
if with_cli
  subdir('interop/gateway')
  subdir('interop/link')
  subdir('interop/stores')
endif
subdir('bench')
if with_image
  subdir('interop/svg')
endif
