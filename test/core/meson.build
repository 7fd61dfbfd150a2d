unit_tests += {'core': {'sources': files('error_test.cpp', 'hex_test.cpp', 'stream_test.cpp'), 'uses': [core_layer]}}
