// A small rasteriser, for encoders to see what they have made.
#pragma once

#include <span>
#include <vector>

#include <emskit/scene/picture.hpp>

#include "optimizer/prepare/view.hpp"

namespace emskit::codec {

/// Anti-aliased pixels, row by row.
struct raster {
    int columns = 0;
    int rows = 0;
    std::vector<scene::color> pixels;
};

/// Text is left out.
raster rasterize(std::span<const scene::shape> shapes, scene::color background, const view& seen);

/// The first page as it first appears.
raster rasterize(const scene::picture& drawn, int pixels = handset_pixels);

}  // namespace emskit::codec
