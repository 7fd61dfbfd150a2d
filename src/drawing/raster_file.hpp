// What attaching and converting both do with a raster file.
#pragma once

#include <emskit/image/raster.hpp>

#include "drawing/source.hpp"

namespace emskit::drawing {

/// Its frames, on `settings.background` if there is one.
result<image::animated_raster> read_raster(byte_view file, const options& settings, warning_sink warnings);

/// One of its frames as a drawing.
result<source> read_traced(byte_view file, const options& settings, warning_sink warnings);

}  // namespace emskit::drawing
