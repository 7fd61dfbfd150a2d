// The pens that TS 23.040 G.3 recommends, which the draft formats use too. Caps and joins are round.
#pragma once

#include <array>
#include <vector>

namespace emskit::codec {

/// Widths 0 to 3 (none, fine, medium, thick), as shares of the envelope's shorter side.
inline constexpr std::array<double, 4> pen_shares{0, 0.01, 0.02, 0.04};

/// The `scene::stroke::dashes` of a dashed line.
inline std::vector<double> dashed_pattern(double pen_width) { return {4 * pen_width, 4 * pen_width}; }

/// The `scene::stroke::dashes` of a dotted line: round caps make the dots.
inline std::vector<double> dotted_pattern(double pen_width) {
    constexpr double spacing = 2.5;
    return {0, spacing * pen_width};
}

}  // namespace emskit::codec
