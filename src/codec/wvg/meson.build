sources = files()
uses = [codec_common_layer]
part = static_library('wvg', sources, dependencies: uses, kwargs: layer_settings)
wvg_layer = declare_dependency(link_with: part, dependencies: uses)
base_parts += part
