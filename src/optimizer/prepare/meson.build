sources = files(
  'backdrop.cpp',
  'cell_outline.cpp',
  'centerline.cpp',
  'grid_pattern.cpp',
  'palette.cpp',
  'pens.cpp',
  'polygons.cpp',
  'posterize.cpp',
  'prepare.cpp',
  'raster.cpp',
  'region.cpp',
  'tracing.cpp',
  'visibility.cpp',
)
uses = [scene_layer]
part = static_library('optimizer_prepare', sources, dependencies: uses, kwargs: layer_settings)
optimizer_prepare_layer = declare_dependency(link_with: part, dependencies: uses)
base_parts += part
