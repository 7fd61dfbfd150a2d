sources = files(
  'basic_element.cpp',
  'compose/body.cpp',
  'compose/checked_message.cpp',
  'compose/compose.cpp',
  'compose/count.cpp',
  'compose/extended_stream.cpp',
  'compose/inline_items.cpp',
  'compose/object_plan.cpp',
  'compose/packer.cpp',
  'compose/plain.cpp',
  'compose/planner.cpp',
  'compose/transliterated.cpp',
  'compose/writer.cpp',
  'join/bodies.cpp',
  'join/extended.cpp',
  'join/formats.cpp',
  'join/headers.cpp',
  'join/join.cpp',
  'join/object_list.cpp',
  'join/plain_text.cpp',
  'join/positions.cpp',
  'join/prompts.cpp',
  'message.cpp',
  'send.cpp',
)
uses = [tpdu_layer, object_layer]
part = static_library('message', sources, dependencies: uses, kwargs: layer_settings)
message_layer = declare_dependency(link_with: part, dependencies: uses)
base_parts += part
