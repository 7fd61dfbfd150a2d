unit_tests += {'drawing': {'sources': files('drawing_test.cpp'), 'uses': [drawing_layer]}}
