boost_json = declare_dependency(
  link_with: static_library('boost_json', 'boost_json.cpp', dependencies: boost, kwargs: layer_settings),
  dependencies: boost,
)

sources = files(
  'fields.cpp',
  'findings.cpp',
  'message.cpp',
  'read_message.cpp',
  'values.cpp',
  'write_message.cpp',
)
json_part = static_library('json', sources, dependencies: boost_json, kwargs: layer_settings)
# It uses only what libemskit exports. The command and the bindings link it as it is, for its private headers.
json_layer = declare_dependency(link_with: json_part, dependencies: boost_json)

libemskit_json = library('emskit-json', link_whole: json_part, dependencies: [emskit_dep, boost_json], kwargs: library_settings)
emskit_json_dep = declare_dependency(link_with: libemskit_json, dependencies: emskit_dep)
