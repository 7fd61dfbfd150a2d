# The decompressor, in portable C.
project('libjpeg-turbo', 'c', version: '2.1.5.1', default_options: ['werror=false', 'warning_level=0'])
settings = configuration_data({
  'BITS_IN_JSAMPLE': 8,
  'BUILD': 'meson',
  'CMAKE_PROJECT_NAME': meson.project_name(),
  'COPYRIGHT_YEAR': '1991-2023',
  'INLINE': 'inline',
  'JPEG_LIB_VERSION': 62,
  'LIBJPEG_TURBO_VERSION_NUMBER': 2001005,
  'SIZE_T': meson.get_compiler('c').sizeof('size_t'),
  'THREAD_LOCAL': '__thread',
  'VERSION': meson.project_version(),
})
foreach header : ['jconfig.h', 'jconfigint.h', 'jversion.h']
  configure_file(input: header + '.in', output: header, configuration: settings, format: 'cmake@')
endforeach
sources = []
foreach part : ['apimin', 'apistd', 'atasrc', 'coefct', 'color', 'dctmgr', 'huff', 'input', 'mainct', 'marker', 'master', 'merge', 'phuff', 'postct', 'sample']
  sources += 'jd@0@.c'.format(part)
endforeach
foreach part : ['comapi', 'error', 'idctflt', 'idctfst', 'idctint', 'idctred', 'memmgr', 'memnobs', 'quant1', 'quant2', 'simd_none', 'utils']
  sources += 'j@0@.c'.format(part)
endforeach
from_memory = '-DMEM_SRCDST_SUPPORTED'
libjpeg_dep = declare_dependency(
  link_with: static_library('jpeg', sources, c_args: from_memory, pic: true, override_options: ['unity=off']),
  compile_args: from_memory,
  include_directories: '.',
)
