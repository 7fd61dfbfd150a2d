unit_tests += {'image': {'sources': files(), 'uses': [image_layer]}}
