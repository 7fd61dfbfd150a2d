unit_tests += {'codec_prepare': {'sources': files('prepare_test.cpp', 'raster_test.cpp'), 'uses': [codec_prepare_layer]}}
