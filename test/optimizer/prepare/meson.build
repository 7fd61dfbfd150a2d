unit_tests += {'optimizer_prepare': {'sources': files('prepare_test.cpp', 'raster_test.cpp'), 'uses': [optimizer_prepare_layer]}}
