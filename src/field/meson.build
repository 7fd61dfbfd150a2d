sources = files('address.cpp', 'codes.cpp', 'data_coding.cpp', 'timestamp.cpp', 'validity.cpp')
uses = [text_layer]
part = static_library('field', sources, dependencies: uses, kwargs: layer_settings)
field_layer = declare_dependency(link_with: part, dependencies: uses)
base_parts += part
