#pragma once

#include <algorithm>
#include <cstdlib>

#include "codec/prepare/prepare.hpp"

namespace emskit::codec {

inline constexpr int full_contrast = 255;

/// The largest difference in any channel.
inline int contrast(scene::color first, scene::color second) noexcept {
    return std::max(
        {std::abs(first.red - second.red), std::abs(first.green - second.green), std::abs(first.blue - second.blue)});
}

/// Gives each colour the value of a more widely used one, where their contrast is no more than `tolerance`.
void merge_colors(layer& drawn, int tolerance);

}  // namespace emskit::codec
