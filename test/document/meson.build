unit_tests += {'document': {'sources': files('values_test.cpp'), 'uses': [document_layer]}}
if with_image
  unit_tests += {
    'document_svg': {
      'sources': files('from_scene_test.cpp', 'painting_test.cpp', 'sanitize_test.cpp', 'text_test.cpp', 'to_scene_test.cpp'),
      'uses': [image_layer],
    },
  }
endif
