unit_tests += {'biji': {'sources': files('drawing_test.cpp', 'property_test.cpp', 'vectors_test.cpp'), 'uses': [biji_layer]}}
