// The few colours that a picture was painted in, apart from the blends that anti-aliasing makes of them.
#pragma once

#include <span>
#include <vector>

#include "image/pixel_ops.hpp"

namespace emskit::image {

inline constexpr std::size_t most_palette_colors = 16;

struct palette {
    std::vector<color_vector>
        colors;            ///< At least one. The first is the backdrop, and then the larger areas come first.
    bool is_flat = false;  ///< Whether the picture is flat art, such as a logo, and not a photograph.
    /// How far from every blend of two colours a pixel may be by noise alone. JPEG leaves fringes along edges.
    float noise = 0;
};

palette find_palette(const raster& picture);

/// For pixel art, where no pixel is a blend.
palette commonest_colors(const raster& picture);

/// For each pixel, whether it lies in a square of 2 by 2 that has one colour, and so is not on an edge.
std::vector<bool> interior_pixels(const raster& picture);

std::size_t nearest_color(std::span<const color_vector> colors, color_vector to);

/// The blend of two colours that is nearest to a third.
struct nearest_blend {
    float share = 0;  ///< Of the second colour.
    float error = 0;

    nearest_blend(color_vector first, color_vector second, color_vector to) noexcept {
        const color_vector span = second - first;
        share = std::clamp(dot(to - first, span) / std::max(dot(span, span), 1.0F), 0.0F, 1.0F);
        error = distance(first + span * share, to);
    }
};

}  // namespace emskit::image
