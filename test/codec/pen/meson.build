sources = files('encoder_test.cpp', 'text_test.cpp')
unit_tests += {'pen': {'sources': sources, 'uses': [line_drawing_layer, biji_layer]}}
if with_image
  unit_tests += {'handwriting': {'sources': files('handwriting_test.cpp'), 'uses': [drawing_layer]}}
endif
