#include "optimizer/prepare/region.hpp"

#include <algorithm>
#include <cmath>

#include "scene/path.hpp"

namespace emskit::codec {

namespace {

/// An edge, in cells across and scan lines down.
struct scan_edge {
    int first_line = 0;
    int end_line = 0;
    int direction = 0;
    double x = 0;  ///< On the line being scanned.
    double slope = 0;
};

std::vector<scan_edge> scan_edges(const region& area, const sampling& cells, int lines_per_row) {
    const double last = static_cast<double>(cells.rows) * lines_per_row;
    const auto in_cells = [&](scene::point at) {
        const scene::point offset = (at - cells.origin) / cells.step;
        return scene::point{offset.x, offset.y * lines_per_row - 0.5};
    };
    std::vector<scan_edge> edges;
    for (const ring& points : area.rings) {
        if (points.empty()) continue;
        scene::point from = in_cells(points.back());
        for (const scene::point at : points) {
            const scene::point to = in_cells(at);
            const double top = std::ceil(std::max(std::min(from.y, to.y), 0.0));
            const double bottom = std::ceil(std::min(std::max(from.y, to.y), last));
            const double slope = (to.x - from.x) / (to.y - from.y);
            const double x = from.x + (top - from.y) * slope;
            if (top < bottom && std::isfinite(x)) {
                edges.push_back({static_cast<int>(top), static_cast<int>(bottom), to.y > from.y ? 1 : -1, x, slope});
            }
            from = to;
        }
    }
    std::ranges::stable_sort(edges, {}, &scan_edge::first_line);
    return edges;
}

/// Calls `take(line, from, to)` for each inside part of each scan line, in order and cut to the cells.
void scan(const region& area, const sampling& cells, int lines_per_row, auto take) {
    const std::vector<scan_edge> edges = scan_edges(area, cells, lines_per_row);
    const int winding_mask = area.rule == scene::fill_rule::even_odd ? 1 : ~0;
    std::vector<scan_edge> active;
    auto waiting = edges.begin();
    for (int line = 0; waiting != edges.end() || !active.empty(); ++line) {
        if (active.empty()) line = waiting->first_line;
        while (waiting != edges.end() && waiting->first_line == line) active.push_back(*waiting++);
        if (!std::ranges::is_sorted(active, {}, &scan_edge::x)) std::ranges::sort(active, {}, &scan_edge::x);
        int winding = 0;
        double from = 0;
        for (scan_edge& edge : active) {
            const double x = std::clamp<double>(edge.x, 0, cells.columns);
            if ((winding & winding_mask) == 0) from = x;
            winding += edge.direction;
            if ((winding & winding_mask) == 0 && from < x) take(line, from, x);
            edge.x += edge.slope;
        }
        std::erase_if(active, [line](const scan_edge& edge) { return edge.end_line == line + 1; });
    }
}

}  // namespace

scene::box region::bounds() const {
    scene::box extent;
    for (const ring& points : rings) extent.include(scene::bounds(points));
    return extent;
}

region filled_region(const scene::shape& drawn, double pixel) {
    region area{.rule = drawn.fill->rule};
    for (const scene::contour& line : scene::to_path(drawn.geometry).contours) {
        area.rings.push_back(scene::flattened(line, flatness * pixel));
    }
    return area;
}

region stroked_region(const scene::shape& drawn, double pixel) {
    return {stroke_rings(drawn.geometry, *drawn.stroke, flatness * pixel)};
}

sampling sampling::around(const scene::box& area, double step) noexcept {
    constexpr int margin = 2;
    constexpr double fewest_cells = 32, most_cells = 1024;
    const double side = std::max(area.width(), area.height());
    if (!std::isnormal(side / most_cells)) return {};
    step = std::clamp(step, side / most_cells, side / fewest_cells);
    const auto cells = [&](double length) { return static_cast<int>(std::ceil(length / step)) + 2 * margin; };
    return {area.grown(margin * step).low, step, cells(area.width()), cells(area.height())};
}

footprint::footprint(const region& area, const sampling& cells) {
    scan(area, cells, 1, [&](int row, double from, double to) {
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

coverage coverage_of(const region& area, const sampling& cells) {
    // The cells of a small raster are looked at one by one, so each must be true to a few levels.
    constexpr int small_rows = 256;
    const int lines_per_row = cells.rows <= small_rows ? 16 : 4;
    const double weight = 1.0 / lines_per_row;
    const auto columns = static_cast<std::size_t>(cells.columns);
    coverage made;
    scan(area, cells, lines_per_row, [&](int line, double from, double to) {
        const std::size_t row_start = line / lines_per_row * columns;
        if (made.shares.empty()) made.first = row_start;
        made.shares.resize(row_start - made.first + columns);
        const std::span<float> row = std::span(made.shares).last(columns);
        const auto first = static_cast<std::size_t>(from);
        const auto last = std::min(static_cast<std::size_t>(to), columns - 1);
        for (float& share : row.subspan(first, last - first)) share += static_cast<float>(weight);
        row[first] -= static_cast<float>(weight * (from - static_cast<double>(first)));
        row[last] += static_cast<float>(weight * (to - static_cast<double>(last)));
    });
    return made;
}

}  // namespace emskit::codec
