sources = files('annotate_header.cpp', 'decode.cpp', 'element.cpp', 'encode.cpp', 'header.cpp')
uses = [field_layer]
part = static_library('udh', sources, dependencies: uses, kwargs: layer_settings)
udh_layer = declare_dependency(link_with: part, dependencies: uses)
base_parts += part
