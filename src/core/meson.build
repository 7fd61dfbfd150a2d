sources = files(
  'base64.cpp',
  'bit_reader.cpp',
  'bit_writer.cpp',
  'byte_reader.cpp',
  'error.cpp',
  'hex.cpp',
  'plain_hex.cpp',
  'random.cpp',
)
uses = [boost, threads]
part = static_library('core', sources, dependencies: uses, kwargs: layer_settings)
core_layer = declare_dependency(link_with: part, dependencies: uses)
base_parts += part
