# A sanitizer needs more address space, and more time, than these tests allow.
if get_option('b_sanitize') == 'none'
  program = executable(
    'limits_test',
    files('bombs.cpp', 'limits_test.cpp'),
    dependencies: [test_support, emskit_image_dep],
    kwargs: test_program_settings,
  )
  test('limits', program, suite: 'cli', kwargs: command_test_settings)
endif
