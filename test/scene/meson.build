unit_tests += {'scene': {'sources': files('scene_test.cpp'), 'uses': [scene_layer]}}
