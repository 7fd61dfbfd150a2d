project('giflib', 'c', version: '5.2.1', default_options: ['werror=false', 'warning_level=0'])
sources = files('dgif_lib.c', 'egif_lib.c', 'gif_err.c', 'gif_hash.c', 'gifalloc.c', 'openbsd-reallocarray.c')
giflib_dep = declare_dependency(
  link_with: static_library('gif', sources, pic: true, override_options: ['unity=off']),
  include_directories: '.',
)
