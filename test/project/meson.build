test('layering', python, args: files('layering_test.py'), suite: 'project', kwargs: test_settings)
