// Chooses among the 64 colours of an EMS picture, which lie so far apart that rounding each channel changes the hue.
#pragma once

#include <span>
#include <vector>

#include <emskit/image/raster.hpp>

namespace emskit::drawing {

/// It is none of `taken`, if that can be helped.
image::pixel nearest_ems_color(image::pixel color, std::span<const image::pixel> taken = {});

/// One for each colour, the most important first. Colours that plainly differ stay different.
std::vector<image::pixel> distinct_ems_colors(std::span<const image::pixel> colors);

/// Whether EMS has the opaque colour, or one that cannot be told from it.
bool is_ems_color(image::pixel color) noexcept;

}  // namespace emskit::drawing
