unit_tests += {'scene': {'sources': files(), 'uses': [scene_layer]}}
