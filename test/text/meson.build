unit_tests += {
  'text': {
    'sources': files('alphabet_test.cpp', 'kernels_test.cpp', 'transcoders_test.cpp', 'unicode_test.cpp'),
    'uses': [text_layer],
  },
}

utf8proc = dependency('libutf8proc', required: false, include_type: 'system')
if utf8proc.found()
  unit_tests += {'grapheme': {'sources': files('grapheme_test.cpp'), 'uses': [text_layer, utf8proc]}}
endif
