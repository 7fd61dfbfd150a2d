unit_tests += {'json': {'sources': files('message_test.cpp'), 'uses': [json_layer, emskit_dep]}}
