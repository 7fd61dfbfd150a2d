sources = files()
uses = [document_layer, text_layer, codec_common_layer]
part = static_library('cvg', sources, dependencies: uses, kwargs: layer_settings)
cvg_layer = declare_dependency(link_with: part, dependencies: uses)
base_parts += part
