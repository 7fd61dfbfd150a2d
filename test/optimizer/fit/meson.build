unit_tests += {
  'optimizer_fit': {'sources': files('fitter_test.cpp', 'patterns_test.cpp'), 'uses': [optimizer_fit_layer]},
}
