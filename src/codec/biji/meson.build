sources = files('artwork.cpp', 'encode.cpp', 'grammar.cpp', 'space.cpp', 'to_scene.cpp')
uses = [codec_pen_layer]
part = static_library('biji', sources, dependencies: uses, kwargs: quick_layer_settings)
biji_layer = declare_dependency(link_with: part, dependencies: uses)
base_parts += part
