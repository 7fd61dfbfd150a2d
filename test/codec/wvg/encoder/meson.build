unit_tests += {'wvg_encoder': {'sources': files(), 'uses': [wvg_encoder_layer]}}
