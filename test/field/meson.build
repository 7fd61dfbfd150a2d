unit_tests += {'field': {'sources': files(), 'uses': [field_layer]}}
