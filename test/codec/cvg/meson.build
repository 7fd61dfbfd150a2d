unit_tests += {'cvg': {'sources': files(), 'uses': [cvg_layer]}}
