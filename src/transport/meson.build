sources = files('modem.cpp')
uses = [tpdu_layer]
part = static_library('transport', sources, dependencies: uses, kwargs: layer_settings)
transport_layer = declare_dependency(link_with: part, dependencies: uses)
base_parts += part
