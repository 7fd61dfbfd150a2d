#pragma once

#include <array>

#include <emskit/image/raster.hpp>

namespace emskit::image {

/// Brings red, green and blue each to a number of evenly spaced levels, by Floyd and Steinberg's error diffusion.
/// Alpha is left alone.
void diffuse(raster& picture, std::array<int, 3> levels);

}  // namespace emskit::image
