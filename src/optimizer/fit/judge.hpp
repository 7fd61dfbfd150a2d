// Looks at results as a handset would show them.
#pragma once

#include <vector>

#include "optimizer/prepare/raster.hpp"

namespace emskit::codec::fit {

/// Compares first pages, without their text.
class judge {
public:
    /// `attainable` is the best that the format could show, with its pens and its envelope. Results are held to
    /// `original` itself, if it is given and that best looks like it.
    explicit judge(const scene::picture& attainable, const scene::picture* original = nullptr);

    /// Holds results to the picture just as it is, line art too.
    static judge at_true_widths(const scene::picture& original);

    /// As a share of what may pass: up to 1, the picture looks right. An edge that has moved by more than a pixel is
    /// a small flaw. A detail that is nowhere near, or a thin line or gap that has lost its contrast, is a large one.
    [[nodiscard]] double flaws(const scene::picture& made) const;

    /// From 0 to 1, to rank pictures that all pass or all fail.
    [[nodiscard]] double error(const scene::picture& made) const;

private:
    struct standard {
        raster image;
        bool center_lines = false;  ///< All strokes are drawn equally wide.
    };

    explicit judge(standard only) : standards_{std::move(only)} {}

    std::vector<standard> standards_;
};

}  // namespace emskit::codec::fit
