#pragma once

#include <emskit/scene/geometry.hpp>

#include "image/trace/regions.hpp"

namespace emskit::image {

/// Whether a picture's pixels are samples of smooth shapes, or are themselves the shapes.
enum class pixel_shape { sample, square };

/// The rings to fill for one region, in pixels. They reach a little way under the regions that are painted later, so
/// that no seam shows, and have no hole where those will cover it.
std::vector<std::vector<scene::point>> layer_outline(const unmixed_raster& picture, const region_map& map,
                                                     std::uint32_t number, pixel_shape shape);

}  // namespace emskit::image
