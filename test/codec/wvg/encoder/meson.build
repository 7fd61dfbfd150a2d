if with_image
  unit_tests += {
    'wvg_encoder': {'sources': files('corpus_test.cpp', 'encode_test.cpp'), 'uses': [wvg_encoder_layer, image_layer]},
  }
endif
