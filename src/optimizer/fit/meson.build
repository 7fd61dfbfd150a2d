sources = files(
  'clip.cpp',
  'curves.cpp',
  'fitter.cpp',
  'join.cpp',
  'landmarks.cpp',
  'lattice.cpp',
  'measure.cpp',
  'piece_graph.cpp',
  'repeats.cpp',
  'run.cpp',
  'sampled_outline.cpp',
  'shapes.cpp',
  'slack.cpp',
  'smooth.cpp',
  'splice.cpp',
  'workload.cpp',
)
uses = [codec_common_layer, optimizer_prepare_layer]
part = static_library('optimizer_fit', sources, dependencies: uses, kwargs: layer_settings)
optimizer_fit_layer = declare_dependency(link_with: part, dependencies: uses)
base_parts += part
