unit_tests += {
  'transport': {'sources': files('kannel_test.cpp', 'modem_test.cpp', 'scanner_test.cpp', 'smpp_receipt_test.cpp', 'smpp_test.cpp'), 'uses': [transport_layer]},
}
