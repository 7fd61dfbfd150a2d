// Curve flattening by uniform subdivision. Wang's formula gives the number of steps from the largest second derivative.
#include "scene/flatten.hpp"

#include "core/overloaded.hpp"
#include "scene/arc.hpp"
#include "scene/path.hpp"

namespace emskit::scene {
namespace {

/// The largest second derivative over t from 0 to 1. With n even steps, chords stray by at most this / (8 n^2).
double greatest_bend(point from, const piece& step) {
    const auto bend = [](point a, point b, point c) { return length(a - b * 2 + c); };
    return std::visit(overloaded{
                          [](const line_to&) { return 0.0; },
                          [&](const arc_to& arc) {
                              const auto round = center_form(from, arc);
                              return round ? round->radius * radians(round->sweep) * radians(round->sweep) : 0.0;
                          },
                          [&](const quadratic_to& curve) { return 2 * bend(from, curve.control, curve.end); },
                          [&](const cubic_to& curve) {
                              return 3 * 2 *
                                     std::max(bend(from, curve.first_control, curve.second_control),
                                              bend(curve.first_control, curve.second_control, curve.end));
                          },
                      },
                      step);
}

}  // namespace

void append_flattened(std::vector<point>& out, point from, const piece& step, double tolerance) {
    constexpr double most_steps = 256;
    const double wanted = std::ceil(std::sqrt(greatest_bend(from, step) / (8 * tolerance)));
    const int steps = wanted > 1 ? static_cast<int>(std::min(wanted, most_steps)) : 1;
    for (int index = 1; index < steps; ++index) out.push_back(point_at(from, step, static_cast<double>(index) / steps));
    out.push_back(end_of(step));
}

std::vector<point> flattened(const contour& line, double tolerance) {
    std::vector<point> points{line.start};
    for (const piece& step : line.pieces) append_flattened(points, points.back(), step, tolerance);
    if (line.closed && points.back() != line.start) points.push_back(line.start);
    return points;
}

double signed_area(std::span<const point> ring) {
    double twice = 0;
    for (std::size_t index = 2; index < ring.size(); ++index) {
        twice += cross(ring[index - 1] - ring[0], ring[index] - ring[0]);
    }
    return twice / 2;
}

int winding_number(std::span<const point> ring, point inside) {
    if (ring.empty()) return 0;
    int turns = 0;
    point from = ring.back();
    for (const point to : ring) {
        const double side = cross(to - from, inside - from);
        if (from.y <= inside.y && inside.y < to.y && side > 0) ++turns;
        if (to.y <= inside.y && inside.y < from.y && side < 0) --turns;
        from = to;
    }
    return turns;
}

box bounds(std::span<const point> points) {
    box extent;
    for (const point p : points) extent.include(p);
    return extent;
}

box bounds(const contour& line) {
    constexpr double steps_to_a_curve = 48;
    constexpr double share_of_bend = 1 / (8 * steps_to_a_curve * steps_to_a_curve);
    box extent;
    std::vector<point> points{line.start};
    extent.include(line.start);
    for (const piece& step : line.pieces) {
        const point from = points.back();
        points.clear();
        append_flattened(points, from, step, greatest_bend(from, step) * share_of_bend);
        extent.include(bounds(points));
    }
    return extent;
}

box bounds(const geometry& shape) {
    box extent;
    for (const contour& line : to_path(shape).contours) extent.include(bounds(line));
    return extent;
}

}  // namespace emskit::scene
