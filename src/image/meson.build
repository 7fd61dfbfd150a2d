sources = files(
  'dither.cpp',
  'gif_reader.cpp',
  'gif_writer.cpp',
  'png.cpp',
  'render.cpp',
  'resize.cpp',
  'svg_images.cpp',
  'svg_reader.cpp',
  'svg_writer.cpp',
  'text_shaping.cpp',
  'trace.cpp',
  'xml_source.cpp',
)
uses = [document_layer, text_layer, pugixml, libpng, zlib, cairo, giflib]
part = static_library('image', sources, dependencies: uses, kwargs: layer_settings)
image_layer = declare_dependency(link_with: part, dependencies: uses)
image_parts += part
