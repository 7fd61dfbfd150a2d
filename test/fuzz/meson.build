unit_tests += {
  'fuzz_kit': {'sources': files('mutator_test.cpp', 'referee_test.cpp', 'vectors_test.cpp'), 'uses': [emskit_fuzz_dep, emskit_dep]},
}
