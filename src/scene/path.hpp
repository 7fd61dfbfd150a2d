// Walking along contours, and turning shapes into them.
#pragma once

#include <span>

#include <emskit/scene/geometry.hpp>

#include "core/internal.hpp"

namespace emskit::scene {

inline point end_of(const piece& step) {
    return std::visit([](const auto& kind) { return kind.end; }, step);
}

inline point end_of(const contour& line) { return line.pieces.empty() ? line.start : end_of(line.pieces.back()); }

/// The point at parameter `t`, from 0 to 1, of a piece that starts at `from`.
EMSKIT_INTERNAL point point_at(point from, const piece& step, double t);

/// The same curve as a cubic.
EMSKIT_INTERNAL cubic_to as_cubic(point from, const quadratic_to& curve);

contour reversed(const contour& line);

/// Straight edges through the corners, of which there must be one at least.
EMSKIT_INTERNAL contour polyline(std::span<const point> corners, bool closed);

/// Clockwise from the left end of the top edge.
contour outline(const rectangle& shape);

/// Clockwise from the rightmost point: arcs for a circle, otherwise cubics.
contour outline(const ellipse& shape);

/// Text has no outline of its own, so it gives its box in the reference font, from the top left corner.
contour outline(const text& shape);

EMSKIT_INTERNAL path to_path(const geometry& shape);

}  // namespace emskit::scene
