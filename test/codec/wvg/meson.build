unit_tests += {'wvg': {'sources': files(), 'uses': [wvg_layer]}}
