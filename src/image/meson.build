sources = files(
  'barcode.cpp',
  'bmp.cpp',
  'gif_reader.cpp',
  'gif_writer.cpp',
  'palette.cpp',
  'paper.cpp',
  'pixel_ops.cpp',
  'png.cpp',
  'read.cpp',
  'resize.cpp',
  'svg_images.cpp',
  'svg_reader.cpp',
  'svg_writer.cpp',
  'text_shaping.cpp',
  'trace/curves.cpp',
  'trace/embedded_images.cpp',
  'trace/layers.cpp',
  'trace/regions.cpp',
  'trace/trace.cpp',
  'unmix.cpp',
  'xml_source.cpp',
)
# These need cairo, libjpeg and libwebp. A build that has none of those gives its own files instead.
sources += get_variable('without_native_libraries', files('jpeg.cpp', 'render.cpp', 'webp.cpp'))
uses = [document_layer, text_layer, image_libraries]
part = static_library('image', sources, dependencies: uses, kwargs: layer_settings)
image_layer = declare_dependency(link_with: part, dependencies: uses)
image_parts += part
