// A small rasteriser, for encoders to see what they have made. It takes 16 samples in each pixel, so shapes that touch
// leave no seam.
#pragma once

#include <span>
#include <vector>

#include "core/internal.hpp"
#include "optimizer/prepare/region.hpp"

namespace emskit::codec {

/// Anti-aliased pixels, row by row.
struct raster {
    int columns = 0;
    int rows = 0;
    std::vector<scene::color> pixels;
};

/// The font is the viewer's own, so text can be shown at best as a pale box where it will stand.
enum class text_rendering { none, boxes };

EMSKIT_INTERNAL raster rasterize(std::span<const scene::shape> shapes, scene::color background,
                                 const scene::pixel_grid& pixels, text_rendering text);

/// Text is left out.
raster rasterize(std::span<const scene::shape> shapes, scene::color background, const view& seen);

}  // namespace emskit::codec
