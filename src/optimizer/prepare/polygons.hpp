// A filled path as separate outlines, each with its holes.
#pragma once

#include <vector>

#include "optimizer/prepare/region.hpp"

namespace emskit::codec {

/// Closed contours; the holes run against the outline.
struct polygon_with_holes {
    scene::contour outline;
    std::vector<scene::contour> holes;
};

struct polygon_list {
    std::vector<polygon_with_holes> polygons;  ///< A polygon that lies in a hole comes after the one whose hole it is.
    bool apart = false;  ///< They are the path's own contours, all of them, with no holes and no overlaps.
};

/// Painting the polygons by the non-zero rule inks what the path does by its own, within `window`. Contours are kept
/// as they are where that is enough; where they cross, the edges are traced afresh.
polygon_list polygons_of(const scene::path& outline, scene::fill_rule rule, const scene::box& window, double pixel);

/// The same for the rings of a stroke, which lose their overlaps too.
polygon_list polygons_of(const region& inked, const scene::box& window, double pixel);

/// One contour, which goes out to each hole, round it, and back by the same line.
scene::contour bridged(const polygon_with_holes& whole);

}  // namespace emskit::codec
