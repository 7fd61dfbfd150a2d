#pragma once

#include <algorithm>
#include <cmath>

namespace emskit::codec {

/// The longer side, in pixels, at which a drawing is taken to be seen. Enlarged a little, it still looks right.
inline constexpr int viewing_pixels = 256;

/// The same for a drawing that stands in a line of text, or of which only the centre lines matter.
inline constexpr int glyph_pixels = 44;

/// A picture's area, which must not be empty, laid over square pixels.
struct view {
    double width = 1;
    double height = 1;
    int pixels = viewing_pixels;  ///< Along the longer side.

    /// The side of a pixel, in the picture's units.
    [[nodiscard]] double pixel() const noexcept { return std::max(width, height) / pixels; }
    [[nodiscard]] int columns() const noexcept { return std::max(1, static_cast<int>(std::lround(width / pixel()))); }
    [[nodiscard]] int rows() const noexcept { return std::max(1, static_cast<int>(std::lround(height / pixel()))); }
    [[nodiscard]] view finer(int factor) const noexcept { return {width, height, pixels * factor}; }
};

}  // namespace emskit::codec
