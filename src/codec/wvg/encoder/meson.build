sources = files(
  'assembly.cpp',
  'attempt.cpp',
  'copies.cpp',
  'encode.cpp',
  'inks.cpp',
  'layout.cpp',
  'lines.cpp',
  'moments.cpp',
  'motif.cpp',
  'option.cpp',
  'perform.cpp',
  'rest_pose.cpp',
  'script.cpp',
  'shapes.cpp',
  'staging.cpp',
  'timeline.cpp',
  'units.cpp',
)
uses = [wvg_layer, optimizer_fit_layer]
part = static_library('wvg_encoder', sources, dependencies: uses, kwargs: layer_settings)
wvg_encoder_layer = declare_dependency(link_with: part, dependencies: uses)
base_parts += part
