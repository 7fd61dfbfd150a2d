sources = files('drawing_test.cpp', 'properties_test.cpp', 'refusals_test.cpp', 'vectors_test.cpp')
uses = [wvg_layer]
if with_image
  sources += files('pictures_test.cpp')
  uses += [optimizer_prepare_layer, image_layer]
endif
unit_tests += {'wvg': {'sources': sources, 'uses': uses}}
unit_tests += {'wvg_display_list': {'sources': files('display_list_test.cpp'), 'uses': [wvg_encoder_layer]}}
