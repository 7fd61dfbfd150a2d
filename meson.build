project(
  'emskit',
  'cpp',
  version: '0.2.0',
  license: 'MIT',
  meson_version: '>=1.0',
  default_options: ['cpp_std=c++20', 'warning_level=3', 'buildtype=release', 'unity=on', 'unity_size=64'],
)

fs = import('fs')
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
if compiler.get_id() == 'clang'
  # libstdc++ 12's std::stable_sort calls a function that it deprecates, and clang 19 blames the caller.
  add_project_arguments('-Wno-deprecated-declarations', language: 'cpp')
elif compiler.get_id() == 'gcc' and compiler.version().version_compare('<13')
  # At -O3, g++ 12 takes "literal" + std::string for an overlapping copy (its bug 105651).
  add_project_arguments('-Wno-restrict', language: 'cpp')
endif
if get_option('optimization') in ['2', '3']
  add_project_arguments(
    compiler.get_supported_arguments(
      # The libraries call their own exported functions directly, and may inline them.
      '-fno-semantic-interposition',
      # Calls into the C library skip a jump.
      '-fno-plt',
      # g++ clears and copies a segment with `rep`, which takes longer to start than memset and memcpy take in all.
      '-mstringop-strategy=libcall',
    ),
    language: 'cpp',
  )
  add_project_link_arguments(compiler.get_supported_link_arguments('-Wl,-Bsymbolic-functions'), language: 'cpp')
endif
# Another engine's compiler adds its own instrumentation.
if get_option('fuzzing_engine') == '-fsanitize=fuzzer'
  add_project_arguments(
    '-fsanitize=fuzzer-no-link',
    '-fsanitize-coverage-ignorelist=' + meson.project_source_root() / 'fuzz/uninstrumented.txt',
    language: 'cpp',
  )
  # Without a sanitizer, this is what gives the hooks to the programs that are not fuzzers.
  add_project_link_arguments('-fsanitize=fuzzer-no-link', language: 'cpp')
endif

if host_machine.system() == 'emscripten'
  subdir('src/bindings/web/platform')
endif

boost = dependency('boost', version: '>=1.81', include_type: 'system')
iconv = dependency('iconv')
threads = dependency('threads')

with_graphics = get_option('graphics')
image_feature = get_option('image').require(with_graphics, error_message: 'it needs graphics')

# A wrap is fetched only for a feature that is asked for by name.
image_settings = {'required': image_feature, 'allow_fallback': image_feature.enabled(), 'include_type': 'system'}
pugixml = dependency('pugixml', kwargs: image_settings)
libpng = dependency('libpng', kwargs: image_settings)
zlib = dependency('zlib', kwargs: image_settings)
cairo = dependency('cairo', kwargs: image_settings)
# giflib has no pkg-config file of its own.
giflib = compiler.find_library('gif', has_headers: 'gif_lib.h', required: false)
if not giflib.found() or 'giflib' in get_option('force_fallback_for')
  giflib = dependency('giflib', kwargs: image_settings)
endif
libjpeg = dependency('libjpeg', kwargs: image_settings)
libwebp = dependency('libwebpdemux', kwargs: image_settings)
image_libraries = [pugixml, libpng, zlib, cairo, giflib, libjpeg, libwebp]
with_image = image_feature.allowed()
foreach needed : image_libraries
  with_image = with_image and needed.found()
endforeach
sqlite = dependency('sqlite3', required: get_option('sqlite'), allow_fallback: get_option('sqlite').enabled())
hiredis = dependency('hiredis', required: get_option('redis'), allow_fallback: get_option('redis').enabled(), include_type: 'system')

public_headers = include_directories('include')
if get_option('own_result')
  public_headers = include_directories('include', 'packaging/own_result')
  install_subdir('packaging/own_result/emskit', install_dir: get_option('includedir'))
endif
private_headers = include_directories('src')
install_subdir('include/emskit', install_dir: get_option('includedir'))

subdir('src')
subdir('packaging')
subdir('test')
if boost_test.found() and with_image
  subdir('docs/examples')
endif
subdir('fuzz')
