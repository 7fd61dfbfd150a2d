#include "scene/geometry/sections.hpp"

#include "core/overloaded.hpp"
#include "scene/arc.hpp"
#include "scene/flatten.hpp"
#include "scene/path.hpp"

namespace emskit::scene {
namespace {

point start_of_piece(const contour& line, std::size_t index) {
    return index == 0 ? line.start : end_of(line.pieces[index - 1]);
}

std::size_t piece_at(const contour& line, double t) {
    return t > 0 ? static_cast<std::size_t>(std::min(t, static_cast<double>(line.pieces.size() - 1))) : 0;
}

/// De Casteljau's construction with another parameter at each level, which gives the controls of a part of a curve.
point blossom(point a, point b, point c, double s, double t) { return lerp(lerp(a, b, s), lerp(b, c, s), t); }

}  // namespace

bool is_dot(const contour& line) {
    return std::ranges::all_of(line.pieces, [&](const piece& step) {
        return end_of(step) == line.start && point_at(line.start, step, 1.0 / 3) == line.start;
    });
}

contour with_closing_edge(contour line) {
    if (end_of(line) != line.start) line.pieces.emplace_back(line_to{line.start});
    return line;
}

std::vector<contour_sample> samples_of(const contour& line, double tolerance) {
    constexpr std::size_t very_many = 1 << 16;
    std::vector<contour_sample> samples{{line.start}};
    std::vector<point> points;
    for (std::size_t index = 0; index < line.pieces.size(); ++index) {
        points.clear();
        if (samples.size() < very_many)
            append_flattened(points, start_of_piece(line, index), line.pieces[index], tolerance);
        if (points.empty()) points.push_back(end_of(line.pieces[index]));
        for (std::size_t step = 0; step < points.size(); ++step) {
            const contour_sample last = samples.back();
            const double t =
                static_cast<double>(index) + static_cast<double>(step + 1) / static_cast<double>(points.size());
            if (points[step] == last.position) {
                samples.back().t = t;
            } else {
                samples.push_back({points[step], t, last.distance + distance(last.position, points[step])});
            }
        }
    }
    return samples;
}

double parameter_at(const std::vector<contour_sample>& samples, double distance) {
    const auto next = std::ranges::upper_bound(samples, distance, {}, &contour_sample::distance);
    if (next == samples.begin()) return next->t;
    const contour_sample& last = *std::prev(next);
    if (next == samples.end()) return last.t;
    return std::lerp(last.t, next->t, (distance - last.distance) / (next->distance - last.distance));
}

double length_of(const path& lines, double tolerance) {
    double total = 0;
    for (const contour& line : lines.contours) {
        total += samples_of(line, tolerance).back().distance + (line.closed ? distance(end_of(line), line.start) : 0);
    }
    return total;
}

point point_at(const contour& line, double t) {
    if (line.pieces.empty()) return line.start;
    const std::size_t index = piece_at(line, t);
    const double within = t - static_cast<double>(index);
    return within > 0 ? point_at(start_of_piece(line, index), line.pieces[index], within) : start_of_piece(line, index);
}

piece section(point from, const piece& step, double s, double t) {
    if (s <= 0 && t >= 1) return step;
    const point end = t >= 1 ? end_of(step) : point_at(from, step, t);
    return std::visit(overloaded{
                          [&](const line_to&) -> piece { return line_to{end}; },
                          [&](const arc_to& arc) -> piece {
                              return arc_to{bulge_of_sweep(sweep_of_bulge(arc.bulge) * (t - s)), end};
                          },
                          [&](const quadratic_to& curve) -> piece {
                              return quadratic_to{blossom(from, curve.control, curve.end, s, t), end};
                          },
                          [&](const cubic_to& curve) -> piece {
                              const point early = blossom(from, curve.first_control, curve.second_control, s, t);
                              const point late = blossom(curve.first_control, curve.second_control, curve.end, s, t);
                              return cubic_to{lerp(early, late, s), lerp(early, late, t), end};
                          },
                      },
                      step);
}

contour section(const contour& line, double from, double to) {
    constexpr double least_share = 1e-5;
    contour part{.start = point_at(line, from)};
    if (line.pieces.empty()) return part;
    for (std::size_t index = piece_at(line, from); index <= piece_at(line, to); ++index) {
        const double s = std::max(0.0, from - static_cast<double>(index)),
                     t = std::min(1.0, to - static_cast<double>(index));
        if (t - s > least_share) part.pieces.push_back(section(start_of_piece(line, index), line.pieces[index], s, t));
    }
    return part;
}

}  // namespace emskit::scene
