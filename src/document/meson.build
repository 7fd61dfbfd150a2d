sources = files()
uses = [scene_layer]
part = static_library('document', sources, dependencies: uses, kwargs: layer_settings)
document_layer = declare_dependency(link_with: part, dependencies: uses)
base_parts += part
