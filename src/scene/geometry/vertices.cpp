#include "scene/geometry/vertices.hpp"

#include "scene/geometry/sections.hpp"
#include "scene/path.hpp"
#include "scene/vector.hpp"

namespace emskit::scene {
namespace {

point unit_or_zero(point direction) {
    const double size = length(direction);
    return size > 0 ? direction / size : point{};
}

}  // namespace

std::vector<path_vertex> vertices_of(const path& lines) {
    constexpr double nearby = 1e-4;
    std::vector<path_vertex> vertices;
    for (const contour& line : lines.contours) {
        const std::size_t first = vertices.size();
        vertices.push_back({line.start});
        for (const piece& step : (line.closed ? with_closing_edge(line) : line).pieces) {
            const point from = vertices.back().position;
            vertices.back().out = unit_or_zero(point_at(from, step, nearby) - from);
            vertices.push_back({end_of(step), unit_or_zero(end_of(step) - point_at(from, step, 1 - nearby))});
        }
        if (!line.closed) continue;
        vertices[first].in = vertices.back().in;
        vertices.back().out = vertices[first].out;
    }
    return vertices;
}

}  // namespace emskit::scene
