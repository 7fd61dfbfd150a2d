#include "scene/geometry/scan_conversion.hpp"

#include <cmath>
#include <span>

namespace emskit::scene {

std::vector<scan_edge> edge_table(const polygon_set& area, const pixel_grid& cells, int lines_per_row) {
    const double last = static_cast<double>(cells.rows) * lines_per_row;
    const auto in_cells = [&](point at) {
        const point offset = (at - cells.origin) / cells.step;
        return point{offset.x, offset.y * lines_per_row - 0.5};
    };
    std::vector<scan_edge> edges;
    for (const auto& points : area.rings) {
        if (points.empty()) continue;
        point from = in_cells(points.back());
        for (const point at : points) {
            const point to = in_cells(at);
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

coverage coverage_of(const polygon_set& area, const pixel_grid& cells) {
    // The cells of a small raster are looked at one by one, so each must be true to a few levels.
    constexpr int small_rows = 256;
    const int lines_per_row = cells.rows <= small_rows ? 16 : 4;
    const double weight = 1.0 / lines_per_row;
    const auto columns = static_cast<std::size_t>(cells.columns);
    coverage made;
    for_each_span(area, cells, lines_per_row, [&](int line, double from, double to) {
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

}  // namespace emskit::scene
