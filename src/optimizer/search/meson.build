sources = files('error_metric.cpp', 'progress_meter.cpp', 'search.cpp', 'shape_ranking.cpp', 'trials.cpp')
uses = [optimizer_prepare_layer]
part = static_library('optimizer_search', sources, dependencies: uses, kwargs: layer_settings)
optimizer_search_layer = declare_dependency(link_with: part, dependencies: uses)
base_parts += part
