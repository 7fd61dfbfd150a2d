sources = files()
uses = [field_layer]
part = static_library('udh', sources, dependencies: uses, kwargs: layer_settings)
udh_layer = declare_dependency(link_with: part, dependencies: uses)
base_parts += part
