sources = files(
  'attach.cpp',
  'background.cpp',
  'budget.cpp',
  'convert.cpp',
  'ems_colors.cpp',
  'file_kinds.cpp',
  'format.cpp',
  'from_files.cpp',
  'picture_plans.cpp',
  'raster_candidate.cpp',
  'raster_file.cpp',
  'raster_source.cpp',
  'read_attachment.cpp',
  'source.cpp',
  'to_files.cpp',
  'vector_candidate.cpp',
)
uses = [message_layer, image_layer, wvg_encoder_layer, line_drawing_layer, biji_layer, cvg_layer]
part = static_library('drawing', sources, dependencies: uses, kwargs: quick_layer_settings)
drawing_layer = declare_dependency(link_with: part, dependencies: uses)
image_parts += part
