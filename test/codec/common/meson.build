unit_tests += {'codec_common': {'sources': files(), 'uses': [codec_common_layer]}}
