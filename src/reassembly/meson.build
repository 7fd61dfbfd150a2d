sources = files(
  'details.cpp',
  'duplicate_filter.cpp',
  'durable_reassembler.cpp',
  'memory_shard.cpp',
  'memory_store.cpp',
  'packing.cpp',
  'reassembler.cpp',
  'resolver.cpp',
  'store.cpp',
  'store_location.cpp',
)
reassembly_sources = sources
uses = [message_layer, threads]
part = static_library('reassembly', sources, dependencies: uses, kwargs: layer_settings)
reassembly_layer = declare_dependency(link_with: part, dependencies: uses)
base_parts += part
