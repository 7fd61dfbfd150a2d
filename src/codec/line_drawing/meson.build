sources = files()
uses = [codec_fit_layer]
part = static_library('line_drawing', sources, dependencies: uses, kwargs: layer_settings)
line_drawing_layer = declare_dependency(link_with: part, dependencies: uses)
base_parts += part
