unit_tests += {
  'cvg': {
    'sources': files('grammar_test.cpp', 'numbers_test.cpp', 'refusal_test.cpp', 'vectors_test.cpp'),
    'uses': [cvg_layer],
  },
}
if with_image
  unit_tests += {
    'cvg_svg': {'sources': files('corpus_test.cpp', 'encoder_test.cpp'), 'uses': [cvg_layer, image_layer]},
  }
endif
