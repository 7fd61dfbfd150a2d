unit_tests += {'scene': {'sources': files('geometry_test.cpp', 'scene_test.cpp'), 'uses': [scene_layer]}}

# Clipper is an independent implementation of booleans and offsetting.
clipper = dependency('polyclipping', required: false, include_type: 'system')
if clipper.found()
  unit_tests += {'scene_clipper': {'sources': files('clipper_test.cpp'), 'uses': [scene_layer, clipper]}}
endif
