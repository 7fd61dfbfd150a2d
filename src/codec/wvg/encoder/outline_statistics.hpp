// What ranking the grids needs to know of a whole drawing, so that none has to be fitted to be ranked.
#pragma once

#include <span>
#include <vector>

#include "codec/wvg/encoder/display_list.hpp"
#include "codec/wvg/encoder/source_shape.hpp"
#include "optimizer/fit/landmarks.hpp"

namespace emskit::wvg::encoder {

struct outline_statistics {
    /// About how an element will be written.
    struct line_estimate {
        double points = 0;
        double length = 0;
        double longest_gap = 0;  ///< Between samples, where it cannot be cut.
    };

    /// A stroke that is drawn by repeating a pen.
    struct spread_line {
        double spread = 0;
        double length = 0;
    };

    fit::landmarks marks;
    std::vector<fit::landmark> sizes;   ///< Lengths that should be whole units: diameters, and the heights of labels.
    std::vector<scene::point> anchors;  ///< Some of the points at which the picture's own curves begin and end.
    std::vector<line_estimate> lines;
    std::vector<spread_line> spreads;
    std::size_t samples = 0;
    double points = 0;         ///< About how many coordinates there will be on each axis.
    double curved_points = 0;  ///< Those of them that lie on curves, each weighed by how tightly it is held.
    double largest_shape = 0;  ///< The longest side of an ellipse or a rectangle.
};

/// `tolerance` is in the picture's units.
outline_statistics statistics_of(std::span<const source_shape> sources, const display_list& plan, double tolerance);

/// A way to write coordinates, and a guess at the bits and penalty that it leads to.
template <class Mode>
struct guess {
    Mode mode;
    double cost = 0;
};

/// A guess at the penalty, in bits, of fitting the drawing's curves to a grid with this spacing.
double curve_penalty(const outline_statistics& seen, double spacing, double tolerance);

}  // namespace emskit::wvg::encoder
