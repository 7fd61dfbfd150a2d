project('libpng', 'c', version: '1.6.39', default_options: ['werror=false', 'warning_level=0'])
configure_file(input: 'scripts/pnglibconf.h.prebuilt', output: 'pnglibconf.h', copy: true)
sources = []
foreach part : ['', 'error', 'get', 'mem', 'pread', 'read', 'rio', 'rtran', 'rutil', 'set', 'trans', 'wio', 'write', 'wtran', 'wutil']
  sources += 'png@0@.c'.format(part)
endforeach
uses = [dependency('zlib'), meson.get_compiler('c').find_library('m')]
libpng_dep = declare_dependency(
  link_with: static_library('png', sources, c_args: '-DPNG_ARM_NEON_OPT=0', dependencies: uses, pic: true, override_options: ['unity=off']),
  include_directories: '.',
  dependencies: uses,
)
