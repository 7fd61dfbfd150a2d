#include "optimizer/prepare/tracing.hpp"

#include "scene/geometry/marching_squares.hpp"
#include "scene/geometry/polyline.hpp"

namespace emskit::codec {

region traced(const region& area, const sampling& cells) {
    const auto covered = coverage_of(area, cells);
    if (covered.shares.empty()) return {};
    const auto columns = static_cast<std::size_t>(cells.columns);
    const std::size_t first_row = covered.first / columns;
    const scene::point corner = cells.origin + scene::point{0, static_cast<double>(first_row) * cells.step};
    region made;
    for (std::vector<scene::point>& points : scene::trace_coverage(covered.shares, columns)) {
        points.push_back(points.front());
        for (scene::point& each : points) each = corner + each * cells.step;
        made.rings.push_back(scene::simplified(points, cells.step / 4));
    }
    return made;
}

}  // namespace emskit::codec
