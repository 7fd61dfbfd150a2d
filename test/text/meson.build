unit_tests += {
  'text': {'sources': files('alphabet_test.cpp', 'kernels_test.cpp', 'unicode_test.cpp'), 'uses': [text_layer]},
}
