sources = files(
  'fields.cpp',
  'findings.cpp',
  'message.cpp',
  'read_message.cpp',
  'values.cpp',
  'write_message.cpp',
)
json_part = static_library('json', sources, dependencies: boost_json, kwargs: layer_settings)
# It uses only what libemskit exports. The command links it as it is, for what the public header leaves out.
json_layer = declare_dependency(link_with: json_part, dependencies: boost_json)

libemskit_json = library('emskit-json', link_whole: json_part, dependencies: [emskit_dep, boost_json], kwargs: library_settings)
emskit_json_dep = declare_dependency(link_with: libemskit_json, dependencies: emskit_dep)
