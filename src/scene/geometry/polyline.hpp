// Polylines, given as their points: length, resampling, simplification and nearest points.
#pragma once

#include <span>
#include <vector>

#include <emskit/scene/geometry.hpp>

#include "core/internal.hpp"

namespace emskit::scene {

EMSKIT_INTERNAL double polyline_length(std::span<const point> points) noexcept;

/// `count` points at even distances along a polyline, from its start to just before its end.
EMSKIT_INTERNAL std::vector<point> resampled(std::span<const point> points, std::size_t count);

/// Douglas-Peucker simplification: both ends, and enough of the points between to stay within `tolerance` of them all.
std::vector<point> simplified(std::span<const point> points, double tolerance);

/// The polyline must not be empty.
point nearest_on_polyline(point to, std::span<const point> points) noexcept;

}  // namespace emskit::scene
