project('zlib', 'c', version: '1.2.13', default_options: ['werror=false', 'warning_level=0'])
sources = files('adler32.c', 'compress.c', 'crc32.c', 'deflate.c', 'inffast.c', 'inflate.c', 'inftrees.c', 'trees.c', 'uncompr.c', 'zutil.c')
zlib_dep = declare_dependency(
  link_with: static_library('z', sources, pic: true, override_options: ['unity=off']),
  include_directories: '.',
)
