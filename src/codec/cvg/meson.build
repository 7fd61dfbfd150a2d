sources = files(
  'animated_attribute.cpp',
  'attribute_reader.cpp',
  'attribute_writer.cpp',
  'element_scale.cpp',
  'encoder.cpp',
  'header.cpp',
  'numbers.cpp',
  'pair_animations.cpp',
  'path_coding.cpp',
  'path_rounding.cpp',
  'prepare.cpp',
  'reader.cpp',
  'redundancy.cpp',
  'references.cpp',
  'rescale.cpp',
  'root.cpp',
  'shared_styles.cpp',
  'styles.cpp',
  'tables.cpp',
  'tidy.cpp',
  'value_reader.cpp',
  'value_writer.cpp',
  'writer.cpp',
)
uses = [document_layer, text_layer, codec_common_layer]
part = static_library('cvg', sources, dependencies: uses, kwargs: quick_layer_settings)
cvg_layer = declare_dependency(link_with: part, dependencies: uses)
base_parts += part
