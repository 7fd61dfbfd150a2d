#pragma once

#include <optional>
#include <span>

#include "optimizer/prepare/polygons.hpp"

namespace emskit::codec {

/// The stroke that looks the same as a thin fill of even width, if one of the pens can draw it: a dot, a line that does
/// not branch, or a loop. It needs half the points, and snapping to a grid cannot make it swell or vanish. No edge
/// moves by more than `unseen`, or than `unseen_share` of the width if that is more.
std::optional<scene::shape> as_stroke(const polygon_with_holes& thin, scene::color ink, std::span<const double> pens,
                                      double pixel, double unseen, double unseen_share);

}  // namespace emskit::codec
