#include "optimizer/prepare/region.hpp"

#include <algorithm>
#include <cmath>

#include "scene/geometry/polyline.hpp"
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

double mean_width(const region& area) {
    double enclosed = 0;
    double perimeter = 0;
    for (const ring& points : area.rings) {
        if (points.empty()) continue;
        enclosed += scene::signed_area(points);
        perimeter += scene::polyline_length(points) + scene::distance(points.back(), points.front());
    }
    return perimeter > 0 ? 2 * std::abs(enclosed) / perimeter : 0;
}

footprint fill_footprint(const scene::shape& drawn, const sampling& cells) {
    const double pixel = cells.step * samples_per_pixel;
    const region area = filled_region(drawn, pixel);
    footprint inside(area, cells);
    // Parts that are wound opposite ways make a wide shape seem thin, but it then covers many samples.
    const scene::box extent = area.bounds();
    const bool is_thin = mean_width(area) < cells.step && extent.width() + extent.height() > 4 * cells.step &&
                         static_cast<double>(inside.size()) * cells.step < extent.width() + extent.height();
    if (!is_thin || mean_width(area) < cells.step / 16 || std::holds_alternative<scene::text>(drawn.geometry)) {
        return inside;
    }
    scene::path edges = scene::to_path(drawn.geometry);
    for (scene::contour& each : edges.contours) each.closed = true;
    return stroke_footprint({.geometry = std::move(edges), .stroke = scene::stroke{.width = cells.step}}, cells);
}

footprint stroke_footprint(scene::shape drawn, const sampling& cells) {
    if (drawn.stroke->width > 0) drawn.stroke->width = std::max(drawn.stroke->width, cells.step);
    return {stroked_region(drawn, cells.step * samples_per_pixel), cells};
}

std::size_t footprint::size() const noexcept {
    std::size_t count = 0;
    for (const stretch& run : stretches_) count += run.end - run.first;
    return count;
}

}  // namespace emskit::codec
