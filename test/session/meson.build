unit_tests += {
  'session': {
    'sources': files('delivery_tracker_test.cpp', 'modem_session_test.cpp', 'smpp_session_test.cpp'),
    'uses': [session_layer],
  },
}
