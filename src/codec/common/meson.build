sources = files('colors.cpp', 'grid.cpp', 'notes.cpp', 'shapes.cpp')
uses = [scene_layer, text_layer]
part = static_library('codec_common', sources, dependencies: uses, kwargs: layer_settings)
codec_common_layer = declare_dependency(link_with: part, dependencies: uses)
base_parts += part
