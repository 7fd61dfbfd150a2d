sources = files(
  'animation.cpp',
  'annotate.cpp',
  'colors.cpp',
  'figure.cpp',
  'fit_header.cpp',
  'read.cpp',
  'space.cpp',
  'strings.cpp',
  'structure.cpp',
  'to_scene.cpp',
  'write.cpp',
)
uses = [codec_common_layer]
part = static_library('wvg', sources, dependencies: uses, kwargs: quick_layer_settings)
wvg_layer = declare_dependency(link_with: part, dependencies: uses)
base_parts += part
