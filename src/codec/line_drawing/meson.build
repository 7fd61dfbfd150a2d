sources = files(
  'clipping.cpp',
  'codec.cpp',
  'element_grammar.cpp',
  'encode.cpp',
  'encode_shapes.cpp',
  'encode_styles.cpp',
  'glyph_grammar.cpp',
  'header_grammar.cpp',
  'motion.cpp',
  'space.cpp',
  'to_scene.cpp',
)
uses = [codec_pen_layer]
part = static_library('line_drawing', sources, dependencies: uses, kwargs: quick_layer_settings)
line_drawing_layer = declare_dependency(link_with: part, dependencies: uses)
base_parts += part
