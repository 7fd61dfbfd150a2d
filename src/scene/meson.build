sources = files(
  'arc.cpp',
  'flatten.cpp',
  'font_metrics.cpp',
  'geometry/boolean.cpp',
  'geometry/dashing.cpp',
  'geometry/marching_squares.cpp',
  'geometry/polygon_set.cpp',
  'geometry/polyline.cpp',
  'geometry/scan_conversion.cpp',
  'geometry/sections.cpp',
  'geometry/stroking.cpp',
  'geometry/vertices.cpp',
  'limit_tracker.cpp',
  'path.cpp',
  'still.cpp',
  'transform.cpp',
)
uses = [core_layer]
part = static_library('scene', sources, dependencies: uses, kwargs: layer_settings)
scene_layer = declare_dependency(link_with: part, dependencies: uses)
base_parts += part
