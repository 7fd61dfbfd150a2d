sources = files()
uses = [scene_layer]
part = static_library('codec_prepare', sources, dependencies: uses, kwargs: layer_settings)
codec_prepare_layer = declare_dependency(link_with: part, dependencies: uses)
base_parts += part
