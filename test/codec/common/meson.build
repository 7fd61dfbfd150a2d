unit_tests += {'codec_common': {'sources': files('common_test.cpp'), 'uses': [codec_common_layer]}}
