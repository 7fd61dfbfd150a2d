# What the project's dependencies are under Emscripten. pugixml, zlib, libpng and giflib are built from their wraps.
# iconv is in its C library, and Boost's headers are named by the cross file. There is one thread. Nothing draws pixels,
# and a browser reads JPEG and WebP itself, so `absent.cpp` takes the place of the code that needs those libraries.
foreach name : ['boost', 'iconv', 'threads', 'cairo', 'libjpeg', 'libwebp', 'libwebpdemux']
  meson.override_dependency(name, declare_dependency(version: '1.81'))
endforeach
add_project_arguments('-include', meson.current_source_dir() / 'pointer_iterators.hpp', language: 'cpp')
without_native_libraries = files('absent.cpp')
