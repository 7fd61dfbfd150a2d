sources = files('annotate.cpp', 'guess.cpp', 'parse.cpp', 'segment.cpp', 'tpdu.cpp', 'user_data.cpp', 'write.cpp')
uses = [udh_layer]
part = static_library('tpdu', sources, dependencies: uses, kwargs: layer_settings)
tpdu_layer = declare_dependency(link_with: part, dependencies: uses)
base_parts += part
