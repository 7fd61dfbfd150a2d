unit_tests += {
  'cvg': {
    'sources': files('grammar_test.cpp', 'numbers_test.cpp', 'refusal_test.cpp', 'vectors_test.cpp'),
    'uses': [cvg_layer],
  },
}
