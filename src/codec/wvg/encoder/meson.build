sources = files('moments.cpp', 'perform.cpp', 'script.cpp', 'staging.cpp', 'timeline.cpp', 'units.cpp')
sources += files()
uses = [wvg_layer, codec_fit_layer]
part = static_library('wvg_encoder', sources, dependencies: uses, kwargs: layer_settings)
wvg_encoder_layer = declare_dependency(link_with: part, dependencies: uses)
base_parts += part
