#pragma once

#include <optional>
#include <string>
#include <string_view>

#include <emskit/scene/style.hpp>

#include "core/internal.hpp"

namespace emskit::document {

struct translucent_color {
    scene::color color;
    double alpha = 1;
    friend bool operator==(const translucent_color&, const translucent_color&) = default;
};

/// A name, `transparent`, 3, 4, 6 or 8 hex digits, `rgb()`, `hsl()`, `hwb()` or `oklch()` (CSS Color 4), with any
/// `icc-color()` after it ignored. `none`, `currentColor`, `inherit` and `url()` are not colours.
EMSKIT_INTERNAL std::optional<translucent_color> parse_color(std::string_view text);

/// The most by which a channel differs.
EMSKIT_INTERNAL int color_difference(scene::color a, scene::color b) noexcept;

/// `#rgb` where that is exact, and otherwise `#rrggbb`.
EMSKIT_INTERNAL std::string format_color(scene::color color);

}  // namespace emskit::document
