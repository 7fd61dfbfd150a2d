sources = files()
uses = [document_layer, pugixml, libpng, cairo, giflib]
part = static_library('image', sources, dependencies: uses, kwargs: layer_settings)
image_layer = declare_dependency(link_with: part, dependencies: uses)
image_parts += part
