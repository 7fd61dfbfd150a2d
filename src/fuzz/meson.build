sources = files(
  'element_builder.cpp',
  'input_format.cpp',
  'interface.cpp',
  'mutate/editable_segment.cpp',
  'mutate/elements.cpp',
  'mutate/framing.cpp',
  'mutate/lzss_tokens.cpp',
  'mutate/mutator.cpp',
  'mutate/objects.cpp',
  'mutate/segments.cpp',
  'referee.cpp',
  'vectors/broken.cpp',
  'vectors/dictionary.cpp',
  'vectors/element_faults.cpp',
  'vectors/expectation.cpp',
  'vectors/object_faults.cpp',
  'vectors/valid.cpp',
  'vectors/vector_set.cpp',
)
fuzz_part = static_library('fuzz_kit', sources, dependencies: boost, kwargs: layer_settings)
# It calls only what libemskit exports. The command links it as it is, for its private headers.
fuzz_layer = declare_dependency(link_with: fuzz_part, dependencies: emskit_dep)

libemskit_fuzz = library('emskit-fuzz', link_whole: fuzz_part, dependencies: emskit_dep, kwargs: c_library_settings)
emskit_fuzz_dep = declare_dependency(link_with: libemskit_fuzz, include_directories: public_headers)
