sources = files(
  'attribute_reader.cpp',
  'attribute_writer.cpp',
  'encoder.cpp',
  'header.cpp',
  'numbers.cpp',
  'pairs.cpp',
  'path_coding.cpp',
  'path_rounding.cpp',
  'placement.cpp',
  'prepare.cpp',
  'reader.cpp',
  'redundancy.cpp',
  'references.cpp',
  'rescale.cpp',
  'root.cpp',
  'sharing.cpp',
  'styles.cpp',
  'subject.cpp',
  'tables.cpp',
  'tidy.cpp',
  'value_reader.cpp',
  'value_writer.cpp',
  'writer.cpp',
)
uses = [document_layer, text_layer, codec_common_layer]
part = static_library('cvg', sources, dependencies: uses, kwargs: layer_settings)
cvg_layer = declare_dependency(link_with: part, dependencies: uses)
base_parts += part
