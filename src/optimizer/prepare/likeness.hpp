#pragma once

#include "optimizer/prepare/raster.hpp"

namespace emskit::codec {

/// How much a picture has visibly changed. An edge that moves less than a pixel, or a colour that shifts by less than
/// the eye notes from memory, counts for very little.
struct visible_error {
    /// The change as a share of all the ink and detail in both pictures: 0 if they are the same, at most 1.
    double overall = 0;

    /// The change in the worst patch of 3 by 3 pixels, from 0 to 1: a lost eye shows here, however busy the rest.
    double worst_patch = 0;

    [[nodiscard]] double likeness() const noexcept { return 1 - overall; }
};

/// Compares the area that both rasters have.
visible_error compare(const raster& wanted, const raster& made);

}  // namespace emskit::codec
