unit_tests += {
  'core': {
    'sources': files('base64_test.cpp', 'error_test.cpp', 'hex_test.cpp', 'random_test.cpp', 'stream_test.cpp'),
    'uses': [core_layer],
  },
}
