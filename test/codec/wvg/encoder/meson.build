if with_image
  # Measuring whole folders takes too long under a sanitizer.
  measuring = get_option('b_sanitize') == 'none' ? files('corpus_test.cpp') : []
  unit_tests += {
    'wvg_encoder': {'sources': measuring + files('encode_test.cpp'), 'uses': [wvg_encoder_layer, image_layer]},
  }
endif
