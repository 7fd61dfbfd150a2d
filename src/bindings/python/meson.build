# The module keeps to the stable ABI, so the headers of any Python from 3.10 on will do.
python_headers = dependency('python3', version: '>=3.10', method: 'pkg-config', required: false, include_type: 'system')
if not python_headers.found()
  subdir_done()
endif

python_exports = meson.current_source_dir() / 'exports.map'
python_module = shared_module(
  '_core',
  'core.cpp',
  name_prefix: '',
  name_suffix: 'abi3.so',
  include_directories: public_headers,
  link_with: c_part,
  dependencies: [every_layer, python_headers.partial_dependency(compile_args: true, includes: true)],
  # The wheel keeps the outside libraries in `libs`. An old-style run path also serves the libraries that those need.
  link_args: ['-Wl,--version-script=' + python_exports, '-Wl,--gc-sections,--strip-all,--disable-new-dtags,-rpath,$ORIGIN/libs'],
  link_depends: python_exports,
  build_by_default: false,
)
