// A filled path as separate outlines, each with its holes.
#pragma once

#include <vector>

#include "optimizer/prepare/region.hpp"
#include "scene/geometry/step_budget.hpp"

namespace emskit::codec {

/// Closed contours; the holes run against the outline.
struct polygon_with_holes {
    scene::contour outline;
    std::vector<scene::contour> holes;
};

struct polygon_list {
    std::vector<polygon_with_holes> polygons;  ///< A polygon that lies in a hole comes after the one whose hole it is.
    bool apart = false;        ///< They are the path's own contours, all of them, with no holes and no overlaps.
    bool overlapping = false;  ///< The contours may cross, so a hole cannot be painted over.
};

/// Painting the polygons by the non-zero rule inks what the path does by its own, within `window`. Contours are kept
/// as they are where that is enough; where they cross, they are cut and joined again or, if the steps run out, traced
/// from pixels.
polygon_list polygons_of(const scene::path& outline, scene::fill_rule rule, const scene::box& window, double pixel,
                         scene::step_budget& steps);

/// The same for the area that a stroke inks along one line. It loses its overlaps, unless the steps run out.
polygon_list polygons_of(const scene::contour& line, const scene::stroke& pen, double pixel, scene::step_budget& steps);

/// One contour, which goes out to each hole, round it, and back by the same line.
scene::contour bridged(const polygon_with_holes& whole);

}  // namespace emskit::codec
