sources = files('mms.cpp', 'payload.cpp', 'wbxml.cpp', 'wsp.cpp')
uses = [message_layer]
part = static_library('payload', sources, dependencies: uses, kwargs: layer_settings)
payload_layer = declare_dependency(link_with: part, dependencies: uses)
base_parts += part
