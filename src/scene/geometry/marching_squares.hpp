// Marching squares: from the share of each cell that an area covers, to the area's outlines.
#pragma once

#include <span>
#include <vector>

#include <emskit/scene/geometry.hpp>

#include "core/internal.hpp"

namespace emskit::scene {

/// The rings around the cells that are at least half covered, with a point between each such cell and each neighbour
/// that is not. Outlines run clockwise and holes the other way, and none crosses another. `shares` runs row by row; a
/// cell is a unit square, and the first has its corner at (0, 0).
std::vector<std::vector<point>> trace_coverage(std::span<const float> shares, std::size_t columns);

/// The same around the cells that the caller marks as `inside`, which may be less than half covered. Lines and gaps
/// that are thinner than a cell keep their width, and cells that meet at a corner are joined.
EMSKIT_INTERNAL std::vector<std::vector<point>> trace_coverage(std::span<const float> shares, std::size_t columns,
                                                               const std::vector<bool>& inside);

}  // namespace emskit::scene
