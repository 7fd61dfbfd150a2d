sources = files('arc.cpp', 'flatten.cpp', 'path.cpp', 'still.cpp', 'transform.cpp')
uses = [core_layer]
part = static_library('scene', sources, dependencies: uses, kwargs: layer_settings)
scene_layer = declare_dependency(link_with: part, dependencies: uses)
base_parts += part
