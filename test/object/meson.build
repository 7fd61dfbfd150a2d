unit_tests += {'object': {'sources': files(), 'uses': [object_layer]}}
