test('layering', python, args: files('layering_test.py'), suite: 'project', kwargs: test_settings)
test('scorer', python, args: files('scorer_test.py'), suite: 'project', kwargs: test_settings)
