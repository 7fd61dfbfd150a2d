sources = files(
  'compose_test.cpp',
  'convenience_test.cpp',
  'join_test.cpp',
  'property_test.cpp',
  'samples.cpp',
  'segment_count_oracles.cpp',
  'send_test.cpp',
)
unit_tests += {'message': {'sources': sources, 'uses': [message_layer]}}
