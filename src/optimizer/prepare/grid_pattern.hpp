// Drawings whose corners lie on an even grid: QR codes, barcodes and pixel art.
#pragma once

#include <span>
#include <vector>

#include <emskit/scene/picture.hpp>

#include "optimizer/prepare/view.hpp"

namespace emskit::codec {

/// Whether all the shapes but text have upright edges only, and many of those lie on evenly spaced lines.
bool is_grid_pattern(std::span<const scene::shape> shapes, const view& seen);

/// Replaces each run of shapes that paints the cells of an even grid with one outline for each colour.
std::vector<scene::shape> with_cells_merged(std::vector<scene::shape> shapes, const view& seen);

}  // namespace emskit::codec
