unit_tests += {'codec_prepare': {'sources': files(), 'uses': [codec_prepare_layer]}}
