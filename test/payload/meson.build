unit_tests += {'payload': {'sources': files('payload_test.cpp'), 'uses': [payload_layer]}}
