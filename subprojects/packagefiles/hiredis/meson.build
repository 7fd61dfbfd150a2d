project('hiredis', 'c', version: '0.14.1', default_options: ['werror=false', 'warning_level=0'])
subdir('hiredis')
sources = files('alloc.c', 'hiredis.c', 'net.c', 'read.c', 'sds.c')
hiredis_dep = declare_dependency(
  link_with: static_library('hiredis', sources, pic: true, override_options: ['unity=off']),
  include_directories: '.',
)
