unit_tests += {'object': {'sources': files('lzss_test.cpp', 'object_test.cpp'), 'uses': [object_layer]}}
