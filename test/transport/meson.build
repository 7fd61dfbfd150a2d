unit_tests += {'transport': {'sources': files(), 'uses': [transport_layer]}}
