sources = files(
  'database.cpp',
  'history_table.cpp',
  'liveness.cpp',
  'schema.cpp',
  'sqlite_store.cpp',
  'transaction.cpp',
)
sqlite_part = static_library('sqlite_store', sources, dependencies: [boost, sqlite], kwargs: layer_settings)
sqlite_layer = declare_dependency(link_with: sqlite_part, dependencies: [reassembly_layer, sqlite])

libemskit_sqlite = library(
  'emskit-sqlite',
  link_whole: sqlite_part,
  dependencies: [emskit_dep, sqlite, threads],
  kwargs: library_settings,
)
emskit_sqlite_dep = declare_dependency(link_with: libemskit_sqlite, dependencies: emskit_dep)
