unit_tests += {
  'codec_fit': {'sources': files('fitter_test.cpp', 'patterns_test.cpp', 'search_test.cpp'), 'uses': [codec_fit_layer]},
}
