sources = files()
uses = [tpdu_layer, object_layer]
part = static_library('message', sources, dependencies: uses, kwargs: layer_settings)
message_layer = declare_dependency(link_with: part, dependencies: uses)
base_parts += part
