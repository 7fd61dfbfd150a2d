#include "document/to_scene/sections.hpp"

#include "core/overloaded.hpp"
#include "scene/arc.hpp"
#include "scene/flatten.hpp"
#include "scene/path.hpp"

namespace emskit::document {
namespace {

using scene::point;

point start_of_piece(const scene::contour& line, std::size_t index) {
    return index == 0 ? line.start : end_of(line.pieces[index - 1]);
}

std::size_t piece_at(const scene::contour& line, double place) {
    return place > 0 ? static_cast<std::size_t>(std::min(place, static_cast<double>(line.pieces.size() - 1))) : 0;
}

/// De Casteljau's construction with another parameter at each level, which gives the controls of a part of a curve.
point blossom(point a, point b, point c, double s, double t) { return lerp(lerp(a, b, s), lerp(b, c, s), t); }

scene::piece part_of(point from, const scene::piece& step, double s, double t) {
    if (s <= 0 && t >= 1) return step;
    const point end = t >= 1 ? end_of(step) : point_at(from, step, t);
    return std::visit(overloaded{
                          [&](const scene::line_to&) -> scene::piece { return scene::line_to{end}; },
                          [&](const scene::arc_to& arc) -> scene::piece {
                              return scene::arc_to{scene::bulge_of_sweep(scene::sweep_of_bulge(arc.bulge) * (t - s)),
                                                   end};
                          },
                          [&](const scene::quadratic_to& curve) -> scene::piece {
                              return scene::quadratic_to{blossom(from, curve.control, curve.end, s, t), end};
                          },
                          [&](const scene::cubic_to& curve) -> scene::piece {
                              const point early = blossom(from, curve.first_control, curve.second_control, s, t);
                              const point late = blossom(curve.first_control, curve.second_control, curve.end, s, t);
                              return scene::cubic_to{lerp(early, late, s), lerp(early, late, t), end};
                          },
                      },
                      step);
}

}  // namespace

bool is_dot(const scene::contour& line) {
    return std::ranges::all_of(line.pieces, [&](const scene::piece& step) {
        return end_of(step) == line.start && point_at(line.start, step, 1.0 / 3) == line.start;
    });
}

scene::contour with_closing_edge(scene::contour line) {
    if (end_of(line) != line.start) line.pieces.emplace_back(scene::line_to{line.start});
    return line;
}

std::vector<station> stations_of(const scene::contour& line, double tolerance) {
    constexpr std::size_t very_many = 1 << 16;
    std::vector<station> stations{{line.start}};
    std::vector<point> points;
    for (std::size_t index = 0; index < line.pieces.size(); ++index) {
        points.clear();
        if (stations.size() < very_many)
            append_flattened(points, start_of_piece(line, index), line.pieces[index], tolerance);
        if (points.empty()) points.push_back(end_of(line.pieces[index]));
        for (std::size_t step = 0; step < points.size(); ++step) {
            const station last = stations.back();
            const double place =
                static_cast<double>(index) + static_cast<double>(step + 1) / static_cast<double>(points.size());
            if (points[step] == last.position) {
                stations.back().place = place;
            } else {
                stations.push_back({points[step], place, last.distance + distance(last.position, points[step])});
            }
        }
    }
    return stations;
}

double place_at(const std::vector<station>& stations, double distance) {
    const auto next = std::ranges::upper_bound(stations, distance, {}, &station::distance);
    if (next == stations.begin()) return next->place;
    const station& last = *std::prev(next);
    if (next == stations.end()) return last.place;
    return std::lerp(last.place, next->place, (distance - last.distance) / (next->distance - last.distance));
}

point point_at_place(const scene::contour& line, double place) {
    if (line.pieces.empty()) return line.start;
    const std::size_t index = piece_at(line, place);
    const double t = place - static_cast<double>(index);
    return t > 0 ? point_at(start_of_piece(line, index), line.pieces[index], t) : start_of_piece(line, index);
}

scene::contour section(const scene::contour& line, double from, double to) {
    constexpr double least_share = 1e-5;
    scene::contour part{.start = point_at_place(line, from)};
    if (line.pieces.empty()) return part;
    for (std::size_t index = piece_at(line, from); index <= piece_at(line, to); ++index) {
        const double s = std::max(0.0, from - static_cast<double>(index)),
                     t = std::min(1.0, to - static_cast<double>(index));
        if (t - s > least_share) part.pieces.push_back(part_of(start_of_piece(line, index), line.pieces[index], s, t));
    }
    return part;
}

}  // namespace emskit::document
