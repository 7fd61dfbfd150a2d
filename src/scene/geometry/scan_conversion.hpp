// Scan conversion with an active edge table: the parts of each scan line that lie inside a set of polygons.
#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "scene/geometry/polygon_set.hpp"

namespace emskit::scene {

/// Square cells, numbered row by row.
struct pixel_grid {
    point origin;
    double step = 1;  ///< The side of a cell.
    int columns = 0;
    int rows = 0;

    [[nodiscard]] std::size_t size() const noexcept { return static_cast<std::size_t>(columns) * rows; }
};

/// An edge, measured in cells across and in scan lines down.
struct scan_edge {
    int first_line = 0;
    int end_line = 0;
    int direction = 0;
    double x = 0;  ///< On the line being scanned.
    double slope = 0;
};

/// The edges that cross a scan line, ordered by the first line that they cross.
std::vector<scan_edge> edge_table(const polygon_set& area, const pixel_grid& cells, int lines_per_row);

/// Calls `take(line, from, to)` for each inside span of each scan line, in order and cut to the grid. Each row of cells
/// has `lines_per_row` lines, evenly spaced; `from` and `to` count cells.
void for_each_span(const polygon_set& area, const pixel_grid& cells, int lines_per_row, auto take) {
    const std::vector<scan_edge> edges = edge_table(area, cells, lines_per_row);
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
            if (!is_inside(area.rule, winding)) from = x;
            winding += edge.direction;
            if (!is_inside(area.rule, winding) && from < x) take(line, from, x);
            edge.x += edge.slope;
        }
        std::erase_if(active, [line](const scan_edge& edge) { return edge.end_line == line + 1; });
    }
}

/// The share of each cell that an area covers, for the rows that it touches.
struct coverage {
    std::size_t first = 0;  ///< The cell of the first share.
    std::vector<float> shares;
};

coverage coverage_of(const polygon_set& area, const pixel_grid& cells);

}  // namespace emskit::scene
