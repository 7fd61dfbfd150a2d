// One closed outline for any set of cells of a grid, with as few corners as can easily be had.
//
// The edges between marked and unmarked cells form cycles. Where two regions touch at a corner they are wound opposite
// ways, so that the outline runs straight through; the non-zero rule fills both. The cycles are then joined into one
// Euler tour by the shortest links, each of which is followed out and back and so encloses nothing.
#pragma once

#include <cstdint>
#include <vector>

namespace emskit::codec {

struct cell_mask {
    int columns = 0;
    int rows = 0;
    std::vector<std::uint8_t> marked;  ///< Row by row.
};

/// A crossing of the grid's lines, counted from the left and from the top.
struct grid_corner {
    int column = 0;
    int row = 0;
};

/// The corners of a polygon that fills just the marked cells by the non-zero rule. Empty if none is marked.
std::vector<grid_corner> outline_of(const cell_mask& cells);

}  // namespace emskit::codec
