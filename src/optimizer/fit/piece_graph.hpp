// Curve fitting as a shortest path problem (after Imai and Iri's polygonal approximation): this file builds the graph.
//
// The nodes are the lattice points near each sample of an outline. An edge is a line, arc or Bezier curve between two
// nodes that stays within the tolerance of every sample in between, and it carries the penalty for its error. `fitter`
// adds what a format charges for each edge, and finds the cheapest path. The code calls an edge a piece.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "optimizer/fit/lattice.hpp"
#include "optimizer/fit/sampled_outline.hpp"

namespace emskit::codec::fit {

struct piece_options {
    int bulge_steps = 0;  ///< The bulge that makes a half circle, such as 7 for 4-bit bulges; 0 for no arcs.
    bool bezier = false;  ///< Whether to look for Bezier curves, which about doubles the time.

    /// The run must begin here, at the outline's first sample, and keep its direction. This is for a lattice that
    /// is laid out from that point.
    std::optional<grid_point> start;
};

struct graph_piece {
    std::uint32_t to = 0;  ///< A node.
    float penalty = 0;
    float deviation = 0;
    std::int8_t bulge = 0;
    std::uint8_t control_count = 0;
    std::array<grid_point, 2> controls{};
};

/// A lattice point that may stand for a sample.
struct graph_node {
    grid_point at;
    std::size_t sample = 0;
    fit_error error;
    bool corner = false;
    std::vector<graph_piece> pieces;  ///< To later samples; round the end, if the outline is closed.
};

/// The nodes are in the order of their samples. Each sample has one at least, and a piece leads on from each.
struct piece_graph {
    std::vector<graph_node> nodes;
    std::size_t sample_count = 0;
    bool closed = false;
};

piece_graph make_piece_graph(const sampled_outline& wanted, const lattice& grid, const piece_options& options);

}  // namespace emskit::codec::fit
