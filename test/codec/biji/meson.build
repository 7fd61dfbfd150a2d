unit_tests += {'biji': {'sources': files(), 'uses': [biji_layer]}}
