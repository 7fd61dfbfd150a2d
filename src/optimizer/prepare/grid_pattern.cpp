#include "optimizer/prepare/grid_pattern.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>

#include "optimizer/prepare/cell_outline.hpp"
#include "optimizer/prepare/region.hpp"
#include "scene/path.hpp"

namespace emskit::codec {
namespace {

/// In pixels: coordinates that differ by less are the same, rounded differently.
constexpr double same_position = 0.04;

/// A shape that is inked in one colour, with upright edges only.
struct upright_shape {
    region area;
    scene::color color;
};

std::optional<upright_shape> as_upright(const scene::shape& drawn, double pixel) {
    if (std::holds_alternative<scene::text>(drawn.geometry) || drawn.fill.has_value() == drawn.stroke.has_value()) {
        return std::nullopt;
    }
    const auto is_line = [](const scene::piece& each) { return std::holds_alternative<scene::line_to>(each); };
    for (const scene::contour& line : scene::to_path(drawn.geometry).contours) {
        if (!std::ranges::all_of(line.pieces, is_line)) return std::nullopt;
    }
    upright_shape found = drawn.fill ? upright_shape{filled_region(drawn, pixel), drawn.fill->color}
                                     : upright_shape{stroked_region(drawn, pixel), drawn.stroke->color};
    for (const ring& points : found.area.rings) {
        for (std::size_t at = 0; at < points.size(); ++at) {
            const scene::point edge = points[(at + 1) % points.size()] - points[at];
            if (!(std::min(std::abs(edge.x), std::abs(edge.y)) < same_position * pixel)) return std::nullopt;
        }
    }
    return found;
}

/// Evenly spaced lines along one axis.
struct even_lines {
    double first = 0;
    double spacing = 0;
    int cells = 0;
    std::size_t used = 0;  ///< The lines that an edge lies on.
};

std::optional<even_lines> lines_through(std::span<const upright_shape> shapes, double scene::point::* axis,
                                        double pixel) {
    constexpr int most_cells = 512;
    std::vector<double> positions;
    for (const upright_shape& each : shapes) {
        for (const ring& points : each.area.rings) {
            for (const scene::point at : points) positions.push_back(at.*axis);
        }
    }
    std::ranges::sort(positions);
    const auto is_same = [&](double a, double b) { return b - a < 2 * same_position * pixel; };
    positions.erase(std::unique(positions.begin(), positions.end(), is_same), positions.end());
    if (positions.size() < 2) return std::nullopt;
    const double span = positions.back() - positions.front();
    for (int cells = static_cast<int>(positions.size()) - 1; cells <= most_cells; ++cells) {
        const double spacing = span / cells;
        const auto is_on_a_line = [&](double at) {
            return std::abs(std::remainder(at - positions.front(), spacing)) < std::min(spacing / 16, pixel / 8);
        };
        if (std::ranges::all_of(positions, is_on_a_line)) {
            return even_lines{positions.front(), spacing, cells, positions.size()};
        }
    }
    return std::nullopt;
}

/// A backing rectangle need not lie on the grid of what it backs.
std::span<const upright_shape> without_backing(std::span<const upright_shape> shapes) {
    while (shapes.size() > 1 && shapes[0].area.rings.size() == 1) {
        const scene::box outer = shapes[0].area.bounds();
        const scene::box inner = shapes[1].area.bounds();
        if (!outer.contains(inner.low) || !outer.contains(inner.high)) break;
        shapes = shapes.subspan(1);
    }
    return shapes;
}

region in_cells(region area, const even_lines& across, const even_lines& down) {
    for (ring& corners : area.rings) {
        for (scene::point& at : corners)
            at = {(at.x - across.first) / across.spacing, (at.y - down.first) / down.spacing};
    }
    return area;
}

/// Nothing unless the shapes fill enough cells of an even grid for one outline to be the shorter way to say so.
std::optional<std::vector<scene::shape>> merged_cells(std::span<const upright_shape> shapes, double pixel) {
    constexpr std::size_t fewest_lines = 8, fewest_points = 80, most_colors = 32;
    std::size_t points = 0;
    for (const upright_shape& each : shapes) points += each.area.point_count();
    if (points < fewest_points) return std::nullopt;
    const auto across = lines_through(shapes, &scene::point::x, pixel);
    const auto down = across ? lines_through(shapes, &scene::point::y, pixel) : std::nullopt;
    const auto is_dense = [](const even_lines& lines) {
        return lines.used >= fewest_lines && 2 * static_cast<int>(lines.used) > lines.cells;
    };
    if (!down || !is_dense(*across) || !is_dense(*down)) return std::nullopt;

    // Each cell gets one more than the index of its colour.
    std::vector<scene::color> colors;
    const sampling cells{{{}, 1, across->cells, down->cells}};
    std::vector<std::uint8_t> painted(cells.size());
    for (const upright_shape& each : shapes) {
        if (std::ranges::find(colors, each.color) == colors.end()) colors.push_back(each.color);
        if (colors.size() > most_colors) return std::nullopt;
        const auto number = std::ranges::find(colors, each.color) - colors.begin() + 1;
        footprint(in_cells(each.area, *across, *down), cells).paint(painted, static_cast<std::uint8_t>(number));
    }
    std::vector<scene::shape> merged;
    for (std::size_t index = 0; index < colors.size(); ++index) {
        // The first colour goes under all the others, which saves its holes.
        cell_mask mask{cells.columns, cells.rows, painted};
        for (std::uint8_t& cell : mask.marked) cell = (index == 0 ? cell != 0 : cell == index + 1) ? 1 : 0;
        ring corners;
        for (const grid_corner at : outline_of(mask)) {
            corners.push_back({across->first + at.column * across->spacing, down->first + at.row * down->spacing});
        }
        if (!corners.empty())
            merged.push_back({scene::path{{scene::polyline(corners, true)}}, scene::fill{colors[index]}});
    }
    return merged;
}

}  // namespace

bool is_grid_pattern(std::span<const scene::shape> shapes, const view& seen) {
    constexpr std::size_t fewest_lines = 16;
    std::vector<upright_shape> uprights;
    for (const scene::shape& each : shapes) {
        if (std::holds_alternative<scene::text>(each.geometry)) continue;
        std::optional<upright_shape> upright = as_upright(each, seen.pixel());
        if (!upright) return false;
        uprights.push_back(std::move(*upright));
    }
    return std::ranges::any_of(std::array{&scene::point::x, &scene::point::y}, [&](double scene::point::* axis) {
        const auto lines = lines_through(without_backing(uprights), axis, seen.pixel());
        return lines && lines->used >= fewest_lines && 4 * static_cast<int>(lines->used) > lines->cells;
    });
}

std::vector<scene::shape> with_cells_merged(std::vector<scene::shape> shapes, const view& seen) {
    std::vector<scene::shape> made;
    std::vector<upright_shape> uprights;  // the last shapes of `made`
    const auto merge = [&] {
        const std::span<const upright_shape> pattern = without_backing(uprights);
        if (auto merged = merged_cells(pattern, seen.pixel())) {
            made.resize(made.size() - pattern.size());
            std::ranges::move(*merged, std::back_inserter(made));
        }
        uprights.clear();
    };
    for (scene::shape& each : shapes) {
        if (std::optional<upright_shape> upright = as_upright(each, seen.pixel())) {
            uprights.push_back(std::move(*upright));
        } else {
            merge();
        }
        made.push_back(std::move(each));
    }
    merge();
    return made;
}

}  // namespace emskit::codec
