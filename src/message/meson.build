sources = files(
  'basic_element.cpp',
  'join/bodies.cpp',
  'join/extended.cpp',
  'join/formats.cpp',
  'join/headers.cpp',
  'join/join.cpp',
  'join/object_list.cpp',
  'join/positions.cpp',
  'join/prompts.cpp',
  'message.cpp',
)
uses = [tpdu_layer, object_layer]
part = static_library('message', sources, dependencies: uses, kwargs: layer_settings)
message_layer = declare_dependency(link_with: part, dependencies: uses)
base_parts += part
