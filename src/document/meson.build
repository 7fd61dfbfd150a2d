sources = files(
  'cascade.cpp',
  'color.cpp',
  'css.cpp',
  'element.cpp',
  'from_scene.cpp',
  'markup.cpp',
  'path_data.cpp',
  'sanitize.cpp',
  'selector.cpp',
  'shape_writer.cpp',
  'smil_writer.cpp',
  'transform_list.cpp',
  'values.cpp',
)
uses = [scene_layer]
part = static_library('document', sources, dependencies: uses, kwargs: layer_settings)
document_layer = declare_dependency(link_with: part, dependencies: uses)
base_parts += part
