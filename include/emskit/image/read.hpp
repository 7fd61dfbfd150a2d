// Raster files of any kind, to pixels. Inputs are only borrowed for the call.
//
//     const auto read = emskit::image::read_image(contents);
//     if (read) std::cout << read->frames.front().picture.width << " pixels wide\n";
#pragma once

#include <emskit/core/bytes.hpp>
#include <emskit/core/result.hpp>
#include <emskit/image/raster.hpp>

namespace emskit::image {

/// Reads a PNG, GIF, JPEG, WebP or BMP file, which it tells apart by their contents. A still picture is one frame, and
/// a JPEG is turned as its Exif orientation says. Fails if the file is damaged, past a limit, or of another kind; the
/// error names PDF, HEIC, AVIF and TIFF.
EMSKIT_API result<animated_raster> read_image(byte_view file, const scene::limits& limits = {},
                                              warning_sink warnings = {});

}  // namespace emskit::image
