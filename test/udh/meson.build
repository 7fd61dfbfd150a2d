unit_tests += {'udh': {'sources': files(), 'uses': [udh_layer]}}
