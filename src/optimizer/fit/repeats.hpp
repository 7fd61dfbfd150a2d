// Finds outlines that are copies of earlier ones, and copies that stand in rows and columns.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "optimizer/fit/lattice.hpp"
#include "optimizer/fit/sampled_outline.hpp"
#include "scene/matrix.hpp"

namespace emskit::codec::fit {

/// The original is mirrored left to right if `mirrored`, then turned, both about `from`, which then moves to `to`.
struct repeat {
    std::size_t original = 0;
    bool mirrored = false;
    double angle = 0;  ///< A multiple of the step that was asked for, above -180 and up to 180.
    scene::point from;
    scene::point to;
};

scene::matrix to_matrix(const repeat& copy);

/// For each outline, a few ways to make it from an earlier one, the plainest first. Null pointers are skipped.
std::vector<std::vector<repeat>> find_repeats(std::span<const sampled_outline* const> outlines, double angle_step);

/// Places that stand in rows and columns. `members` are indices, row by row.
struct array {
    std::vector<std::size_t> members;
    int columns = 1;
    int rows = 1;
    scene::point pitch;  ///< Rightwards and downwards.
};

/// Divides the places among arrays of at most `max_count` each way; a lone place is an array of one.
std::vector<array> find_arrays(std::span<const scene::point> places, double tolerance, int max_count);

}  // namespace emskit::codec::fit
