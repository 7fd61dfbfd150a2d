#pragma once

#include <algorithm>
#include <cstdlib>

#include "optimizer/prepare/prepare.hpp"

namespace emskit::codec {

inline constexpr int full_contrast = 255;

/// The largest difference in any channel.
inline int contrast(scene::color first, scene::color second) noexcept {
    return std::max(
        {std::abs(first.red - second.red), std::abs(first.green - second.green), std::abs(first.blue - second.blue)});
}

/// The colours that can be blended from some others.
struct color_range {
    scene::color low = scene::white;
    scene::color high = scene::black;

    void include(scene::color c) noexcept {
        low = {std::min(low.red, c.red), std::min(low.green, c.green), std::min(low.blue, c.blue)};
        high = {std::max(high.red, c.red), std::max(high.green, c.green), std::max(high.blue, c.blue)};
    }

    /// How far outside them a colour lies.
    [[nodiscard]] int excess(scene::color c) const noexcept {
        return contrast(c, {std::clamp(c.red, low.red, high.red), std::clamp(c.green, low.green, high.green),
                            std::clamp(c.blue, low.blue, high.blue)});
    }
};

/// Gives each colour the value of a more widely used one, where their contrast is no more than `tolerance`.
void merge_colors(layer& drawn, int tolerance);

}  // namespace emskit::codec
