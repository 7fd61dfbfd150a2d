project(
  'emskit',
  'cpp',
  version: '0.1.0',
  license: 'MIT',
  meson_version: '>=1.0',
  default_options: ['cpp_std=c++20', 'warning_level=3', 'buildtype=release', 'unity_size=64'],
)

compiler = meson.get_compiler('cpp')
add_project_arguments(
  compiler.get_supported_arguments(
    '-Wshadow=local',
    # Designated initialisers leave fields out on purpose.
    '-Wno-missing-field-initializers',
    # The drawing encoders must give the same bytes on machines with and without fused multiply-add.
    '-ffp-contract=off',
  ),
  language: 'cpp',
)
if get_option('optimization') in ['2', '3']
  add_project_arguments(
    compiler.get_supported_arguments(
      # The libraries call their own exported functions directly, and may inline them.
      '-fno-semantic-interposition',
      # g++ clears and copies a segment with `rep`, which takes longer to start than memset and memcpy take in all.
      '-mstringop-strategy=libcall',
    ),
    language: 'cpp',
  )
  add_project_link_arguments(compiler.get_supported_link_arguments('-Wl,-Bsymbolic-functions'), language: 'cpp')
endif

boost = dependency('boost', version: '>=1.81', include_type: 'system')
iconv = dependency('iconv')
threads = dependency('threads')

pugixml = dependency('pugixml', required: get_option('image'))
libpng = dependency('libpng', required: get_option('image'), include_type: 'system')
zlib = dependency('zlib', required: get_option('image'), include_type: 'system')
cairo = dependency('cairo', required: get_option('image'), include_type: 'system')
giflib = compiler.find_library('gif', has_headers: 'gif_lib.h', required: get_option('image'))
with_image = pugixml.found() and libpng.found() and zlib.found() and cairo.found() and giflib.found()
sqlite = dependency('sqlite3', required: get_option('sqlite'))
hiredis = dependency('hiredis', required: get_option('redis'), include_type: 'system')

public_headers = include_directories('include')
private_headers = include_directories('src')
install_subdir('include/emskit', install_dir: get_option('includedir'))

subdir('src')
subdir('test')
