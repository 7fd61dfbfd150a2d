// Fits an outline with the fewest bits of lines, arcs and Bezier curves on a lattice.
#pragma once

#include <cstddef>
#include <optional>
#include <span>

#include "optimizer/fit/piece_graph.hpp"
#include "optimizer/fit/run.hpp"
#include "optimizer/fit/trace.hpp"

namespace emskit::codec::fit {

struct fitted_run : coded_run {
    misfit error;

    /// What the search makes least.
    [[nodiscard]] double cost() const { return bits + error.penalty; }
};

/// Finds once every piece that could stand for a stretch of the trace; each code then costs only a shortest path.
/// Where the lattice is too coarse for the tolerance the fit is as near as it allows, and the misfit says so.
/// Time and memory grow in step with the samples.
class fitter {
public:
    fitter(const trace& wanted, const lattice& grid, const piece_options& options);

    /// The run with the least sum of bits and penalty, over the codes, both directions and the likely starting points.
    /// Nothing only if no code is absolute and none reaches far enough.
    [[nodiscard]] std::optional<fitted_run> best(std::span<const run_code> codes) const;

private:
    piece_graph graph_;
    piece_options options_;
};

}  // namespace emskit::codec::fit
