// Brings pictures down to the few colours that a handset, or a GIF file, has.
#pragma once

#include <array>

#include <emskit/image/raster.hpp>
#include <emskit/scene/style.hpp>

namespace emskit::image {

/// The picture laid over a background, so that every pixel is opaque.
raster flatten(raster picture, scene::color background = scene::white);

/// The colours of EMS pictures. With two bits, a channel is 0, 85, 170 or 255.
enum class color_depth { black_and_white, grey_2_bit, color_6_bit };

/// The least depth that shows the picture on white with no visible loss of colour or of shades.
color_depth depth_needed(const raster& picture);

/// The picture on white, in the colours of a depth, by error diffusion. A pixel that already has one of them keeps it.
raster dither(const raster& picture, color_depth depth);

/// Brings red, green and blue each to a number of evenly spaced levels, by Floyd and Steinberg's error diffusion.
/// Alpha is left alone.
void diffuse(raster& picture, std::array<int, 3> levels);

}  // namespace emskit::image
