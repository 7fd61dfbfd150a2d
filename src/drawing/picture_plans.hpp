// The order in which a raster gives up size, depth and frames as its room shrinks.
#pragma once

#include <vector>

#include "drawing/raster_source.hpp"

namespace emskit::drawing {

/// Plans that differ in one thing, from the largest down.
using plan_series = std::vector<picture_plan>;

/// No series is empty, and any plan of one is preferred to all of the next. The last plan is the least that still shows
/// something. None has a side over `most_side`, unless it is a code's or the picture as it is.
std::vector<plan_series> plans_for(const raster_source& source, std::size_t most_side, bool basic_only);

}  // namespace emskit::drawing
