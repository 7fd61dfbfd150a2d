// Fits an outline with the fewest bits of lines, arcs and Bezier curves on a lattice: a shortest path, by dynamic
// programming, through the candidate curves of piece_graph.hpp. An edge costs its bits plus its penalty for error.
#pragma once

#include <cstddef>
#include <optional>
#include <span>

#include "optimizer/fit/piece_graph.hpp"
#include "optimizer/fit/run.hpp"
#include "optimizer/fit/sampled_outline.hpp"

namespace emskit::codec::fit {

struct fitted_run : coded_run {
    fit_error error;

    /// What the search minimises.
    [[nodiscard]] double cost() const { return bits + error.penalty; }
};

/// Builds the graph of candidate pieces once, and then finds a shortest path for each `run_code` that a format offers.
/// Where the lattice is too coarse for the tolerance the fit is as near as it allows, and the error says so.
/// Time and memory are linear in the number of samples.
class fitter {
public:
    fitter(const sampled_outline& wanted, const lattice& grid, const piece_options& options);

    /// The run with the least sum of bits and penalty, over the codes, both directions and the likely starting points.
    /// Nothing only if no code is absolute and none reaches far enough.
    [[nodiscard]] std::optional<fitted_run> best(std::span<const run_code> codes) const;

private:
    piece_graph graph_;
    piece_options options_;
};

}  // namespace emskit::codec::fit
