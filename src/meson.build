# Each layer is a static library, so that it builds and is tested alone; the installed libraries gather them.
# A layer's folder defines `NAME_layer`, a dependency, and adds its library to one of these lists.
base_parts = []
image_parts = []
layer_settings = {
  'include_directories': [public_headers, private_headers],
  'gnu_symbol_visibility': 'inlineshidden',
  'pic': true,
}
library_settings = {'version': meson.project_version(), 'install': true}

subdir('core')
subdir('text')
subdir('field')
subdir('udh')
subdir('object')
subdir('tpdu')
subdir('message')
subdir('reassembly')
subdir('transport')
subdir('scene')
subdir('document')
subdir('codec/common')
subdir('codec/prepare')
subdir('codec/fit')
subdir('codec/wvg')
subdir('codec/wvg/encoder')
subdir('codec/pen')
subdir('codec/line_drawing')
subdir('codec/biji')
subdir('codec/cvg')

libemskit = library('emskit', link_whole: base_parts, dependencies: [iconv, threads], kwargs: library_settings)
emskit_dep = declare_dependency(link_with: libemskit, include_directories: public_headers, dependencies: boost)

if sqlite.found()
  subdir('reassembly/sqlite')
endif
if hiredis.found()
  subdir('reassembly/redis')
endif

if with_image
  subdir('image')
  subdir('drawing')
endif
