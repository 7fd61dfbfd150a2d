// Ranks the axes that a format offers, without fitting anything to them.
#pragma once

#include <span>
#include <vector>

#include "optimizer/fit/lattice.hpp"
#include "optimizer/fit/sampled_outline.hpp"

namespace emskit::codec::fit {

/// A coordinate that wants a line near it: that of a corner, a level edge or a centre.
struct landmark {
    double position = 0;
    double allowed = 0;
    double weight = 1;
};

struct landmarks {
    std::vector<landmark> x;
    std::vector<landmark> y;

    void add(const sampled_outline& outline);
    void add(scene::point at, double allowed, double weight);
};

/// A guess at the penalty, in bits, of moving each landmark to its nearest line.
double snapping_penalty(std::span<const landmark> marks, const axis& lines);

/// The same, for lines at every multiple of `spacing`.
double snapping_penalty(std::span<const landmark> marks, double spacing);

}  // namespace emskit::codec::fit
