unit_tests += {'image': {'sources': files('raster_test.cpp', 'svg_test.cpp', 'trace_test.cpp'), 'uses': [image_layer]}}
