# The command needs only the vectors. Both parts call only what libemskit exports.
vector_sources = files(
  'element_builder.cpp',
  'input_format.cpp',
  'vectors/broken.cpp',
  'vectors/dictionary.cpp',
  'vectors/element_faults.cpp',
  'vectors/expectation.cpp',
  'vectors/object_faults.cpp',
  'vectors/valid.cpp',
  'vectors/vector_set.cpp',
)
vectors_part = static_library('fuzz_vectors', vector_sources, dependencies: boost, kwargs: quick_layer_settings)
fuzz_vectors = declare_dependency(link_with: vectors_part, dependencies: emskit_dep)

sources = files(
  'interface.cpp',
  'mutate/editable_segment.cpp',
  'mutate/elements.cpp',
  'mutate/framing.cpp',
  'mutate/lzss_tokens.cpp',
  'mutate/mutator.cpp',
  'mutate/objects.cpp',
  'mutate/segments.cpp',
  'referee.cpp',
)
fuzz_part = static_library('fuzz_kit', sources, dependencies: boost, kwargs: layer_settings)

libemskit_fuzz = library('emskit-fuzz', link_whole: [fuzz_part, vectors_part], dependencies: emskit_dep, kwargs: c_library_settings)
emskit_fuzz_dep = declare_dependency(link_with: libemskit_fuzz, include_directories: public_headers)
