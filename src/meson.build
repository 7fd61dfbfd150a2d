# Each layer is a static library, so that it builds and is tested alone; the installed libraries gather them.
# A layer's folder defines `NAME_layer`, a dependency, and adds its library to one of these lists.
base_parts = []
image_parts = []
layer_settings = {
  'include_directories': [public_headers, private_headers],
  'gnu_symbol_visibility': 'inlineshidden',
  'pic': true,
}
library_settings = {'version': meson.project_version(), 'install': true, 'install_rpath': '$ORIGIN'}
installed_library_path = get_option('prefix') / get_option('libdir')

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
    # The base library hides its private helpers, so those that are needed are linked in again, and hidden again.
    link_with: [libemskit, base_parts],
    link_args: ['-Wl,--exclude-libs,ALL', '-Wl,--gc-sections'],
    dependencies: [iconv, pugixml, libpng, zlib, cairo, giflib],
    kwargs: library_settings,
  )
  emskit_image_dep = declare_dependency(link_with: libemskit_image, dependencies: emskit_dep)
  subdir('cli')
elif get_option('cli').enabled()
  error('the command needs the image feature')
endif
