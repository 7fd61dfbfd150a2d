sources = files(
  'archive.cpp',
  'encoder.cpp',
  'fields.cpp',
  'motion.cpp',
  'outline_fitting.cpp',
  'palette.cpp',
  'preprocess.cpp',
  'rendering.cpp',
  'space.cpp',
  'stroke_font.cpp',
  'text.cpp',
)
uses = [optimizer_fit_layer, optimizer_search_layer]
part = static_library('codec_pen', sources, dependencies: uses, kwargs: quick_layer_settings)
codec_pen_layer = declare_dependency(link_with: part, dependencies: uses)
base_parts += part
