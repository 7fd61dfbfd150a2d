// A round stroke of up to about twice WVG's thickest pen, drawn by repeating its centre line.
//
// The line is drawn once in place, and copied to the eight corners of an octagon around that by two arrays of 2 by 2.
// The union is near the Minkowski sum of the pen and a disc. It costs some ten octets for any number of lines, where
// their outlines would take more than twice the points.
#pragma once

#include <vector>

#include <emskit/codec/wvg/element.hpp>

#include "codec/wvg/encoder/source_shape.hpp"

namespace emskit::wvg::encoder {

/// About what the copies cost, with the group that they name.
inline constexpr double repeated_pen_bits = 100;

/// The copies that widen the element at `index` by `spread` on each side, on a flat grid whose spacing is `unit`.
std::vector<reuse> spreading_copies(unsigned index, double spread, double unit);

/// How far those miss the true edges of a line of this length.
fit::fit_error spread_error(double spread, double unit, double length, double tolerance);

}  // namespace emskit::wvg::encoder
