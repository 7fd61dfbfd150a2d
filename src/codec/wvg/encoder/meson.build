sources = files(
  'assembly.cpp',
  'attempt.cpp',
  'copies.cpp',
  'encode.cpp',
  'paints.cpp',
  'layout.cpp',
  'lines.cpp',
  'animation_state.cpp',
  'source_shape.cpp',
  'element_option.cpp',
  'merge_overlays.cpp',
  'rest_pose.cpp',
  'display_list.cpp',
  'shapes.cpp',
  'overlay_writer.cpp',
  'timeline.cpp',
  'units.cpp',
)
uses = [wvg_layer, optimizer_fit_layer]
part = static_library('wvg_encoder', sources, dependencies: uses, kwargs: layer_settings)
wvg_encoder_layer = declare_dependency(link_with: part, dependencies: uses)
base_parts += part
