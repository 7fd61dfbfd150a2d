// Flat coordinates (TS 23.040 G.1.3): the size of the envelope, which sets the grid, and the widths of the offsets.
#pragma once

#include <vector>

#include <emskit/codec/wvg/drawing.hpp>

#include "codec/wvg/encoder/outline_statistics.hpp"

namespace emskit::wvg::encoder {

/// The whole numbers that a flat axis needs to span a stretch.
struct flat_span {
    flat_span(double low, double high, double unit);

    int first;
    int count;
};

/// Tries every size of envelope, so that a picture drawn on a grid finds that grid. Gives the best few of each width of
/// coordinate. `tolerance` is in the picture's units.
std::vector<guess<flat_coordinates>> likely_flat_grids(const outline_statistics& seen, const canvas& page,
                                                       double tolerance);

/// Chooses again which elements have short offsets on each axis, now that their steps are known. Call `fit_header`
/// next.
void choose_offset_levels(drawing& made);

}  // namespace emskit::wvg::encoder
