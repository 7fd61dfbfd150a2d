// GIF files, to and from pixels. Inputs are only borrowed for the call.
#pragma once

#include <emskit/core/bytes.hpp>
#include <emskit/core/result.hpp>
#include <emskit/image/raster.hpp>

namespace emskit::image {

/// Reads a GIF file, still or animated, as a browser shows it. Damage after the first frame ends the animation there,
/// with a warning; before that it is an error, as is passing a limit.
EMSKIT_API result<animated_raster> read_gif(byte_view file, const scene::limits& limits = {},
                                            warning_sink warnings = {});

/// The octets of a file. A frame of more than 256 colours is dithered, and a pixel is either opaque or clear. Fails if
/// there are no frames, or they differ in size, or are too large for the format.
EMSKIT_API result<bytes> write_gif(const animated_raster& animation);

}  // namespace emskit::image
