unit_tests += {'line_drawing': {'sources': files(), 'uses': [line_drawing_layer]}}
