// The readers that only `read_image` calls. It has checked the signature and the size of the file.
#pragma once

#include <emskit/image/read.hpp>

namespace emskit::image {

result<raster> read_jpeg(byte_view file, const scene::limits& limits, warning_sink warnings);
result<animated_raster> read_webp(byte_view file, const scene::limits& limits);
result<raster> read_bmp(byte_view file, const scene::limits& limits);

}  // namespace emskit::image
