# Each layer is a static library, so that it builds and is tested alone; the installed libraries gather them.
# A layer's folder defines `NAME_layer`, a dependency, and adds its library to one of these lists.
base_parts = []
image_parts = []
layer_settings = {
  'include_directories': [public_headers, private_headers],
  'gnu_symbol_visibility': 'inlineshidden',
  'pic': true,
}
# Little of the running time is spent in some large layers. They compile a third sooner with light optimisation.
quick_layer_settings = layer_settings + {'override_options': get_option('optimization') in ['2', '3'] ? ['optimization=1'] : []}
exports = meson.project_source_root() / 'packaging/exports.map'
library_settings = {
  'version': meson.project_version(),
  # Source stays compatible, but structs grow: each minor release has its own binary interface.
  'soversion': '@0@.@1@'.format(meson.project_version().split('.')[0], meson.project_version().split('.')[1]),
  'link_args': ['-Wl,--version-script=' + exports, '-Wl,--gc-sections'],
  'link_depends': exports,
  'install': true,
  'install_rpath': '$ORIGIN',
}
# Unlike those of the C++ libraries, the binary interfaces of the C libraries outlast a release.
c_exports = meson.current_source_dir() / 'bindings/c/exports.map'
c_library_settings = library_settings + {
  'version': '1.0.0',
  'soversion': '1',
  'link_args': ['-Wl,--version-script=' + c_exports, '-Wl,--gc-sections'],
  'link_depends': c_exports,
}

# libFuzzer traces comparisons to learn long constants. These layers compare single octets, and tracing them, with all
# the comparisons that UBSan adds, would take most of a fuzzer's time.
fully_traced_settings = layer_settings
untraced = []
if get_option('fuzzing_engine') == '-fsanitize=fuzzer'
  untraced = ['-fno-sanitize-coverage=trace-cmp,stack-depth,indirect-calls']
  layer_settings += {'cpp_args': untraced}
endif
subdir('core')
subdir('text')
subdir('field')
subdir('udh')
subdir('object')
subdir('tpdu')
subdir('message')
layer_settings = fully_traced_settings
subdir('payload')
subdir('reassembly')
subdir('transport')
subdir('session')
if with_graphics
  subdir('scene')
  subdir('document')
  subdir('codec/common')
  subdir('optimizer/prepare')
  subdir('optimizer/search')
  subdir('optimizer/fit')
  subdir('codec/wvg')
  subdir('codec/wvg/encoder')
  subdir('codec/pen')
  subdir('codec/line_drawing')
  subdir('codec/biji')
  subdir('codec/cvg')
endif

libemskit = library('emskit', link_whole: base_parts, dependencies: [iconv, threads], kwargs: library_settings)
emskit_dep = declare_dependency(link_with: libemskit, include_directories: public_headers, dependencies: boost)
# NAME becomes the package emskit-NAME. `links` is what a static library needs after it.
installed_libraries = {
  'base': {'library': libemskit, 'use': emskit_dep, 'links': ['-pthread', '-lm'], 'description': 'SMS and EMS messages'},
}

subdir('fuzz')
installed_libraries += {
  'fuzz': {'library': libemskit_fuzz, 'use': emskit_fuzz_dep, 'links': ['-lstdc++'], 'description': 'Mutators, vectors and a referee for fuzzing SMS parsers'},
}

openssl = dependency('openssl', version: '>=3.0', required: get_option('tls'), include_type: 'system')
tls_defines = openssl.found() ? ['-DEMSKIT_WITH_TLS'] : []

if sqlite.found()
  subdir('reassembly/sqlite')
  installed_libraries += {
    'sqlite': {'library': libemskit_sqlite, 'use': emskit_sqlite_dep, 'links': ['-lsqlite3'], 'description': 'Reassembly in SQLite'},
  }
endif
if hiredis.found()
  subdir('reassembly/redis')
  installed_libraries += {
    'redis': {'library': libemskit_redis, 'use': emskit_redis_dep, 'links': ['-lhiredis'] + (openssl.found() ? ['-lssl', '-lcrypto'] : []), 'description': 'Reassembly in Redis'},
  }
endif

with_json = get_option('json').allowed()
if with_json
  subdir('json')
  installed_libraries += {
    'json': {'library': libemskit_json, 'use': emskit_json_dep, 'links': [], 'description': 'Messages to and from JSON'},
  }
endif

with_cli = false
if with_image
  subdir('image')
  subdir('drawing')
  image_objects = []
  foreach part : image_parts
    image_objects += part.extract_all_objects(recursive: false)
  endforeach
  libemskit_image = library(
    'emskit-image',
    objects: image_objects,
    # What it needs of the base library's private functions is marked EMSKIT_INTERNAL.
    link_with: libemskit,
    dependencies: [iconv, image_libraries],
    kwargs: library_settings,
  )
  emskit_image_dep = declare_dependency(link_with: libemskit_image, dependencies: emskit_dep)
  installed_libraries += {
    'image': {
      'library': libemskit_image,
      'use': emskit_image_dep,
      'links': ['-lpugixml', '-lcairo', '-lpng', '-lz', '-lgif', '-ljpeg', '-lwebpdemux', '-lwebp'],
      'description': 'SVG and raster files in EMS messages',
    },
  }
endif

with_c = with_image and with_json
if with_c
  subdir('bindings')
  installed_libraries += {
    'c': {'library': libemskit_c, 'use': emskit_c_dep, 'links': ['-lstdc++'], 'description': 'SMS and EMS messages from C'},
  }
endif
if get_option('cli').require(with_image and with_json, error_message: 'it needs image and json').allowed()
  subdir('cli')
endif

every_library = []
foreach name, installed : installed_libraries
  meson.override_dependency('emskit-' + name, installed['use'])
  every_library += installed['use']
endforeach
emskit_all_dep = declare_dependency(dependencies: every_library)
meson.override_dependency('emskit', emskit_all_dep)
