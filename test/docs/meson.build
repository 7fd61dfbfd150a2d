test('manual', python, args: files('manual_test.py'), suite: 'docs', kwargs: command_test_settings)
