// PNG files, to and from pixels. Inputs are only borrowed for the call.
#pragma once

#include <emskit/core/bytes.hpp>
#include <emskit/core/result.hpp>
#include <emskit/image/raster.hpp>

namespace emskit::image {

/// Reads a PNG file of any colour type and depth; of an animated one, the still picture, with a warning. Fails if it is
/// damaged, or past a limit.
EMSKIT_API result<raster> read_png(byte_view file, const scene::limits& limits = {}, warning_sink warnings = {});

/// The octets of a file, with alpha. Fails if the picture is empty, or its pixels do not match its size.
EMSKIT_API result<bytes> write_png(const raster& picture);

}  // namespace emskit::image
