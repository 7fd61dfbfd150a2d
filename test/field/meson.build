unit_tests += {
  'field': {'sources': files('address_test.cpp', 'codes_test.cpp', 'time_test.cpp'), 'uses': [field_layer]},
}
