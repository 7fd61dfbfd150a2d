unit_tests += {'drawing': {'sources': files(), 'uses': [drawing_layer]}}
