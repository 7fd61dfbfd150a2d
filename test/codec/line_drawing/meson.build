sources = files('drawing_test.cpp', 'property_test.cpp', 'refusal_test.cpp', 'vectors_test.cpp')
unit_tests += {'line_drawing': {'sources': sources, 'uses': [line_drawing_layer]}}
