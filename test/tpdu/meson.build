unit_tests += {'tpdu': {'sources': files(), 'uses': [tpdu_layer]}}
