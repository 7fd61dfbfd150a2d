sources = files(
  'compose_test.cpp',
  'join_test.cpp',
  'property_test.cpp',
  'samples.cpp',
  'send_test.cpp',
  'yardsticks.cpp',
)
unit_tests += {'message': {'sources': sources, 'uses': [message_layer]}}
