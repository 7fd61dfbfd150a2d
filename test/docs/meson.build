# Under a sanitizer it would only repeat the command's tests, slowly.
if get_option('b_sanitize') == 'none'
  test('manual', python, args: files('manual_test.py'), suite: 'docs', kwargs: command_test_settings)
endif
