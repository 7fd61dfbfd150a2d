// A filled path as separate outlines, each with its holes.
#pragma once

#include <vector>

#include "optimizer/prepare/region.hpp"

namespace emskit::codec {

/// Closed contours; the holes run against the outline.
struct island {
    scene::contour outline;
    std::vector<scene::contour> holes;
};

struct archipelago {
    std::vector<island> islands;  ///< An island that lies in a hole comes after the one whose hole it is.
    bool apart = false;           ///< They are the path's own contours, all of them, with no holes and no overlaps.
};

/// Painting the islands by the non-zero rule inks what the path does by its own, within `window`. Contours are kept
/// as they are where that is enough; where they cross, the edges are traced afresh.
archipelago islands_of(const scene::path& outline, scene::fill_rule rule, const scene::box& window, double pixel);

/// The same for the rings of a stroke, which lose their overlaps too.
archipelago islands_of(const region& inked, const scene::box& window, double pixel);

/// One contour, which goes out to each hole, round it, and back by the same line.
scene::contour bridged(const island& whole);

}  // namespace emskit::codec
