#include "optimizer/prepare/region.hpp"

#include <algorithm>
#include <cmath>

#include "scene/geometry/stroking.hpp"
#include "scene/path.hpp"

namespace emskit::codec {

region filled_region(const scene::shape& drawn, double pixel) {
    return scene::to_polygons(scene::to_path(drawn.geometry), drawn.fill->rule, flatness * pixel);
}

region stroked_region(const scene::shape& drawn, double pixel) {
    return scene::stroke_polygons(drawn.geometry, *drawn.stroke, flatness * pixel);
}

sampling sampling::around(const scene::box& area, double step) noexcept {
    constexpr int margin = 2;
    constexpr double fewest_cells = 32, most_cells = 1024;
    const double side = std::max(area.width(), area.height());
    if (!std::isnormal(side / most_cells)) return {};
    step = std::clamp(step, side / most_cells, side / fewest_cells);
    const auto cells = [&](double length) { return static_cast<int>(std::ceil(length / step)) + 2 * margin; };
    return {{area.grown(margin * step).low, step, cells(area.width()), cells(area.height())}};
}

footprint::footprint(const region& area, const sampling& cells) {
    scene::for_each_span(area, cells, 1, [&](int row, double from, double to) {
        const auto sample = [&](double x) {
            return static_cast<std::uint32_t>(row * cells.columns + std::ceil(x - 0.5));
        };
        if (sample(from) < sample(to)) stretches_.push_back({sample(from), sample(to)});
    });
}

std::size_t footprint::size() const noexcept {
    std::size_t count = 0;
    for (const stretch& run : stretches_) count += run.end - run.first;
    return count;
}

}  // namespace emskit::codec
