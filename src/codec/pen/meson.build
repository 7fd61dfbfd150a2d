sources = files(
  'archive.cpp',
  'encoder.cpp',
  'fields.cpp',
  'ink.cpp',
  'lettering.cpp',
  'motion.cpp',
  'palette.cpp',
  'plotter.cpp',
  'space.cpp',
  'staging.cpp',
  'text.cpp',
)
uses = [optimizer_fit_layer, optimizer_search_layer]
part = static_library('codec_pen', sources, dependencies: uses, kwargs: layer_settings)
codec_pen_layer = declare_dependency(link_with: part, dependencies: uses)
base_parts += part
