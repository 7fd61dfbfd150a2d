sources = files(
  'backdrop.cpp',
  'polygons.cpp',
  'likeness.cpp',
  'palette.cpp',
  'prepare.cpp',
  'raster.cpp',
  'region.cpp',
  'centerline.cpp',
  'tracing.cpp',
  'visibility.cpp',
)
uses = [scene_layer]
part = static_library('optimizer_prepare', sources, dependencies: uses, kwargs: layer_settings)
optimizer_prepare_layer = declare_dependency(link_with: part, dependencies: uses)
base_parts += part
