sources = files(
  'content.cpp',
  'draft_formats.cpp',
  'lzss.cpp',
  'object.cpp',
  'picture.cpp',
  'record.cpp',
  'stitch.cpp',
)
uses = [core_layer]
part = static_library('object', sources, dependencies: uses, kwargs: layer_settings)
object_layer = declare_dependency(link_with: part, dependencies: uses)
base_parts += part
