unit_tests += {'udh': {'sources': files('elements_test.cpp', 'header_test.cpp'), 'uses': [udh_layer]}}
