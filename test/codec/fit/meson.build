unit_tests += {'codec_fit': {'sources': files(), 'uses': [codec_fit_layer]}}
