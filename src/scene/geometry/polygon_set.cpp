#include "scene/geometry/polygon_set.hpp"

namespace emskit::scene {

box polygon_set::bounds() const {
    box extent;
    for (const auto& ring : rings) extent.include(scene::bounds(ring));
    return extent;
}

bool polygon_set::contains(point p) const {
    int winding = 0;
    for (const auto& ring : rings) winding += winding_number(ring, p);
    return is_inside(rule, winding);
}

std::size_t polygon_set::point_count() const noexcept {
    std::size_t count = 0;
    for (const auto& ring : rings) count += ring.size();
    return count;
}

polygon_set to_polygons(const path& outline, fill_rule rule, double tolerance) {
    polygon_set area{.rule = rule};
    area.rings.reserve(outline.contours.size());
    for (const contour& line : outline.contours) area.rings.push_back(flattened(line, tolerance));
    return area;
}

}  // namespace emskit::scene
