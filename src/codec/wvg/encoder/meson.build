sources = files(
  'animation_state.cpp',
  'assembly.cpp',
  'attempt.cpp',
  'copies.cpp',
  'display_list.cpp',
  'element_option.cpp',
  'encode.cpp',
  'flat_grids.cpp',
  'layout.cpp',
  'lines.cpp',
  'merge_overlays.cpp',
  'outline_statistics.cpp',
  'overlay_writer.cpp',
  'paints.cpp',
  'renditions.cpp',
  'repeated_pen.cpp',
  'rest_pose.cpp',
  'shapes.cpp',
  'source_shape.cpp',
  'timeline.cpp',
  'units.cpp',
)
uses = [wvg_layer, optimizer_fit_layer, optimizer_search_layer]
part = static_library('wvg_encoder', sources, dependencies: uses, kwargs: quick_layer_settings)
wvg_encoder_layer = declare_dependency(link_with: part, dependencies: uses)
base_parts += part
