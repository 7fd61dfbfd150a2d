# The C interface is the one layer that the bindings share: Python and WebAssembly call nothing else.
sources = files(
  'c/convert.cpp',
  'c/inspect.cpp',
  'c/messages.cpp',
  'c/receiving.cpp',
  'c/results.cpp',
  'c/sending.cpp',
  'c/settings.cpp',
  'c/smpp_fields.cpp',
)
defines = ['-DEMSKIT_VERSION="@0@"'.format(meson.project_version())]
store_libraries = []
store_layers = []
if sqlite.found()
  defines += '-DEMSKIT_WITH_SQLITE'
  store_libraries += emskit_sqlite_dep
  store_layers += sqlite_layer
endif
if hiredis.found()
  defines += '-DEMSKIT_WITH_REDIS'
  store_libraries += emskit_redis_dep
  store_layers += redis_layer
endif
c_part = static_library('c_interface', sources, cpp_args: defines, dependencies: boost, kwargs: layer_settings)

libemskit_c = library(
  'emskit-c',
  link_whole: c_part,
  dependencies: [json_layer, emskit_image_dep, store_libraries],
  kwargs: c_library_settings,
)
emskit_c_dep = declare_dependency(link_with: libemskit_c, include_directories: public_headers)

# The Python module and the WebAssembly module hold all the layers themselves, and need no libemskit.
every_layer = [json_layer, drawing_layer, store_layers, declare_dependency(link_with: base_parts, dependencies: [iconv, threads])]
subdir(host_machine.system() == 'emscripten' ? 'web' : 'python')
