// Fewer elements for the same ink. Give each function lines of one style, whose order does not matter.
#pragma once

#include <span>
#include <vector>

#include <emskit/scene/geometry.hpp>

#include "optimizer/fit/lattice.hpp"
#include "optimizer/fit/run.hpp"

namespace emskit::codec::fit {

/// Before fitting: chains open strokes whose ends lie within `reach`, and closes those that come back to their start.
std::vector<scene::contour> join_strokes(std::vector<scene::contour> strokes, double reach);

/// After fitting: makes one run of two that touch, going back over a part if need be, wherever that saves bits.
/// Only for unfilled, unbroken lines. All the runs are on `grid`, and their `code` indexes `codes`.
std::vector<coded_run> splice_runs(std::vector<coded_run> runs, const lattice& grid, std::span<const run_code> codes);

/// One closed run that fills as the closed `rings` do together, linked by edges of no width. Not for stroking.
run bridge_rings(std::vector<run> rings);

}  // namespace emskit::codec::fit
