unit_tests += {
  'allocation': {
    'sources': files('../message/samples.cpp', 'failing_allocator.cpp', 'message_test.cpp', 'reassembler_test.cpp'),
    'uses': [reassembly_layer],
  },
}
