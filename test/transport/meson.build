unit_tests += {'transport': {'sources': files('modem_test.cpp'), 'uses': [transport_layer]}}
