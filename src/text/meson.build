sources = files(
  'alphabet.cpp',
  'boundary.cpp',
  'charset.cpp',
  'gsm7.cpp',
  'gsm7_avx2.cpp',
  'kernels_avx2.cpp',
  'lines.cpp',
  'septets.cpp',
  'transliterate.cpp',
  'unicode.cpp',
  'utf16_avx2.cpp',
)
uses = [core_layer, iconv]
part = static_library('text', sources, dependencies: uses, kwargs: layer_settings)
text_layer = declare_dependency(link_with: part, dependencies: uses)
base_parts += part
