sources = files(
  'clip.cpp',
  'curves.cpp',
  'fitter.cpp',
  'join.cpp',
  'judge.cpp',
  'landmarks.cpp',
  'lattice.cpp',
  'measure.cpp',
  'piece_graph.cpp',
  'repeats.cpp',
  'run.cpp',
  'search.cpp',
  'shapes.cpp',
  'slack.cpp',
  'smooth.cpp',
  'splice.cpp',
  'shape_ranking.cpp',
  'sampled_outline.cpp',
  'workload.cpp',
)
uses = [codec_common_layer, optimizer_prepare_layer]
part = static_library('optimizer_fit', sources, dependencies: uses, kwargs: layer_settings)
optimizer_fit_layer = declare_dependency(link_with: part, dependencies: uses)
base_parts += part
