sources = files(
  'attach.cpp',
  'background.cpp',
  'budget.cpp',
  'convert.cpp',
  'file_kinds.cpp',
  'format.cpp',
  'from_files.cpp',
  'pixels.cpp',
  'raster_candidate.cpp',
  'read_attachment.cpp',
  'source.cpp',
  'to_files.cpp',
  'vector_candidate.cpp',
)
uses = [message_layer, image_layer, wvg_encoder_layer, line_drawing_layer, biji_layer, cvg_layer]
part = static_library('drawing', sources, dependencies: uses, kwargs: layer_settings)
drawing_layer = declare_dependency(link_with: part, dependencies: uses)
image_parts += part
