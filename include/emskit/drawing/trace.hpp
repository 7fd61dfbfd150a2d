// Rasters into drawings.
//
//     const auto logo = emskit::drawing::trace(png_file);                   // WVG
//     const auto svg = emskit::drawing::trace(png_file, {.format = emskit::drawing::format::svg});
#pragma once

#include <emskit/codec/encoding.hpp>
#include <emskit/drawing/options.hpp>

namespace emskit::drawing {

/// A PNG, GIF, JPEG, WebP or BMP file as a drawing of at most 16 flat colours, written as `convert` writes one. It
/// suits logos, flags and signatures; a photograph comes out as a poster, with a warning. Of an animation it takes the
/// frame `settings.page`, or the first. Fails as `image::read_image` and `convert` do.
EMSKIT_API result<encoding> trace(byte_view file, const options& settings = {}, warning_sink warnings = {});

}  // namespace emskit::drawing
