unit_tests += {
  'tpdu': {
    'sources': files('allocation_test.cpp', 'corpus_test.cpp', 'inspect_test.cpp', 'pdu_test.cpp', 'segment_test.cpp'),
    'uses': [tpdu_layer],
  },
}
