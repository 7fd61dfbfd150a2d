unit_tests += {'pen': {'sources': files('text_test.cpp'), 'uses': [codec_pen_layer]}}
