// Outlines as chains of straight edges, and what is measured on those.
#pragma once

#include <limits>
#include <span>
#include <vector>

#include <emskit/scene/geometry.hpp>

#include "core/internal.hpp"
#include "scene/vector.hpp"

namespace emskit::scene {

/// Appends points that follow the piece within `tolerance`: not `from`, but its end exactly. At most 256 of them.
void append_flattened(std::vector<point>& out, point from, const piece& step, double tolerance);

/// Points that follow the contour within `tolerance`. A closed contour ends with its first point again.
std::vector<point> flattened(const contour& line, double tolerance);

/// Positive for a ring that runs clockwise on screen.
EMSKIT_INTERNAL double signed_area(std::span<const point> ring);

/// How many times the ring goes clockwise around the point.
int winding_number(std::span<const point> ring, point inside);

/// An upright bounding box, empty until it includes a point.
struct box {
    point low{std::numeric_limits<double>::infinity(), std::numeric_limits<double>::infinity()};
    point high = -low;

    void include(point p) {
        low = {std::min(low.x, p.x), std::min(low.y, p.y)};
        high = {std::max(high.x, p.x), std::max(high.y, p.y)};
    }
    void include(const box& other) {
        if (other.empty()) return;
        include(other.low);
        include(other.high);
    }
    [[nodiscard]] bool empty() const { return low.x > high.x; }
    [[nodiscard]] double width() const { return empty() ? 0 : high.x - low.x; }
    [[nodiscard]] double height() const { return empty() ? 0 : high.y - low.y; }
    [[nodiscard]] point center() const { return lerp(low, high, 0.5); }
    [[nodiscard]] box grown(double margin) const { return {low - point{margin, margin}, high + point{margin, margin}}; }
    [[nodiscard]] bool contains(point p) const {
        return low.x <= p.x && p.x <= high.x && low.y <= p.y && p.y <= high.y;
    }
    [[nodiscard]] bool meets(const box& other) const {
        return low.x <= other.high.x && other.low.x <= high.x && low.y <= other.high.y && other.low.y <= high.y;
    }
};

box bounds(std::span<const point> points);

/// Of the centre line, to a thousandth of each piece's size.
box bounds(const contour& line);
EMSKIT_INTERNAL box bounds(const geometry& shape);

}  // namespace emskit::scene
