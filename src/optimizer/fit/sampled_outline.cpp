#include "optimizer/fit/sampled_outline.hpp"

#include <cstddef>
#include <span>
#include <utility>

#include "optimizer/fit/curves.hpp"
#include "scene/flatten.hpp"
#include "scene/path.hpp"
#include "scene/vector.hpp"

namespace emskit::codec::fit {
namespace {

using scene::point;

// Lengths in this file are in tolerances.
constexpr double flatness = 1.0 / 16;
constexpr double shortest_edge = 0.2;
constexpr double least_gap = 0.8;
constexpr double widest_gap = 4;
constexpr double long_piece = 4;
constexpr double most_on_an_edge = 16;  // samples
constexpr double corner_turn = scene::radians(25);

/// A point of the flattened outline, with the edge that leads on from it.
struct outline_vertex {
    point at;
    bool piece_ends = false;
    edge_kind onward = edge_kind::curved;
    double along = 0;
    double turn = 0;
    sample_kind kind = sample_kind::smooth;
};

edge_kind edge_kind_of(point from, std::span<const point> through, double tolerance) {
    constexpr double level_slope = 0.01;
    const point end = through.back();
    const auto strays = [&](point p) { return distance(p, nearest_on_edge(p, from, end)) > 2 * flatness * tolerance; };
    if (std::ranges::any_of(through, strays)) return edge_kind::curved;
    const point chord = end - from;
    const double span = length(chord);
    if (span > tolerance && std::min(std::abs(chord.x), std::abs(chord.y)) <= level_slope * span)
        return edge_kind::level;
    return span > long_piece * tolerance ? edge_kind::straight : edge_kind::curved;
}

void append_vertices(std::vector<outline_vertex>& vertices, std::span<const point> through, double tolerance) {
    const edge_kind onward = edge_kind_of(vertices.back().at, through, tolerance);
    if (onward != edge_kind::curved) through = through.last(1);
    for (const point p : through) {
        const double edge = distance(vertices.back().at, p);
        if (edge < shortest_edge * tolerance) continue;
        vertices.back().onward = onward;
        vertices.push_back({.at = p, .along = vertices.back().along + edge});
    }
    vertices.back().piece_ends = true;
}

/// A closed outline ends with its first point again.
std::vector<outline_vertex> vertices_of(const scene::contour& line, double tolerance) {
    std::vector<outline_vertex> vertices{{.at = line.start, .piece_ends = true}};
    std::vector<point> through;
    point from = line.start;
    for (const scene::piece& step : line.pieces) {
        through.clear();
        scene::append_flattened(through, from, step, flatness * tolerance);
        append_vertices(vertices, through, tolerance);
        from = scene::end_of(step);
    }
    if (line.closed) append_vertices(vertices, {&line.start, 1}, tolerance);
    if (vertices.size() > 2) vertices.back().at = line.closed ? line.start : from;
    return vertices;
}

double turn_at(point before, point at, point after) {
    return std::abs(std::atan2(cross(at - before, after - at), dot(at - before, after - at)));
}

/// The turn between points a little way off, so that a tremor is not taken for a corner.
double broad_turn(std::span<const outline_vertex> vertices, std::size_t index, double reach) {
    std::size_t before = index - 1;
    std::size_t after = index + 1;
    while (before > 0 && vertices[index].along - vertices[before].along < reach) --before;
    while (after + 1 < vertices.size() && vertices[after].along - vertices[index].along < reach) ++after;
    return turn_at(vertices[before].at, vertices[index].at, vertices[after].at);
}

/// A curve that was flattened before it came here is a run of like edges with slight turns between them. They are
/// no straights, and a curve may stand for them.
void unflatten(std::span<outline_vertex> vertices, double tolerance) {
    constexpr double most_unlike = 3;
    const auto edge = [&](std::size_t from) { return vertices[from + 1].along - vertices[from].along; };
    for (std::size_t from = 1; from + 2 < vertices.size(); ++from) {
        const auto around = vertices.subspan(from - 1, 4);
        if (around[1].onward != edge_kind::straight || !std::ranges::all_of(around, &outline_vertex::piece_ends))
            continue;
        const double turn = std::max(turn_at(around[0].at, around[1].at, around[2].at),
                                     turn_at(around[1].at, around[2].at, around[3].at));
        const bool is_like = edge(from) < most_unlike * std::min(edge(from - 1), edge(from + 1));
        // An arc through such points leaves each edge by an eighth of its length times the turn.
        if (is_like && turn < corner_turn && edge(from) * turn / 8 < tolerance) around[1].onward = edge_kind::curved;
    }
}

void classify(std::span<outline_vertex> vertices, bool closed, double tolerance) {
    const std::size_t last = vertices.size() - 1;
    std::size_t anchor = 0;
    double piece_start = 0;
    for (std::size_t index = 1; index < last; ++index) {
        outline_vertex& here = vertices[index];
        here.turn = turn_at(vertices[index - 1].at, here.at, vertices[index + 1].at);
        if (!here.piece_ends) continue;
        const bool by_straight = here.onward != edge_kind::curved || vertices[index - 1].onward != edge_kind::curved;
        const bool after_long = here.along - std::exchange(piece_start, here.along) > long_piece * tolerance;
        const bool sharp = here.turn > corner_turn && broad_turn(vertices, index, least_gap * tolerance) > corner_turn;
        const bool crowded = here.along - vertices[anchor].along < least_gap * tolerance / 2;
        if (!by_straight && (crowded || !(sharp || after_long))) continue;
        here.kind = sharp ? sample_kind::corner : sample_kind::joint;
        anchor = index;
    }
    const bool smooth_start = closed && turn_at(vertices[last - 1].at, vertices[0].at, vertices[1].at) <= corner_turn;
    vertices[0].kind = vertices[last].kind = smooth_start ? sample_kind::joint : sample_kind::corner;
}

/// How many samples each edge of a stretch deserves: they lie so close that the curve between two is nearly flat.
std::vector<double> sample_shares(std::span<const outline_vertex> stretch, double tolerance) {
    constexpr double curve_density = 1.4;
    const double span = stretch.back().along - stretch.front().along;
    const double gap = std::max(widest_gap * tolerance, span / most_on_an_edge);
    const auto smooth_turn = [](const outline_vertex& b) { return b.kind == sample_kind::smooth ? b.turn : 0; };
    std::vector<double> shares;
    for (std::size_t index = 0; index + 1 < stretch.size(); ++index) {
        const double edge = stretch[index + 1].along - stretch[index].along;
        const double turn = std::max(smooth_turn(stretch[index]), smooth_turn(stretch[index + 1]));
        const double for_curve = curve_density * std::sqrt(edge * turn / tolerance);
        shares.push_back(std::clamp(for_curve, edge / gap, edge / (least_gap * tolerance)));
    }
    return shares;
}

/// Samples from one corner or joint up to the next, which is left out.
void append_samples(std::vector<sample>& out, std::span<const outline_vertex> stretch, double tolerance) {
    const std::vector<double> shares = sample_shares(stretch, tolerance);
    double total = 0;
    for (const double share : shares) total += share;
    const double wanted = std::min(total, most_on_an_edge * static_cast<double>(shares.size()));
    const int count = std::max(static_cast<int>(std::lround(wanted)), stretch.size() > 2 ? 2 : 1);
    std::size_t edge = 0;
    double passed = 0;
    for (int index = 0; index < count; ++index) {
        const double target = total * index / count;
        while (edge + 1 < shares.size() && passed + shares[edge] < target) passed += shares[edge++];
        const outline_vertex& from = stretch[edge];
        const point to = stretch[edge + 1].at;
        out.push_back({.at = lerp(from.at, to, (target - passed) / shares[edge]),
                       .tangent = unit_vector(to - from.at),
                       .allowed = tolerance,
                       .kind = index == 0 ? from.kind : sample_kind::smooth,
                       .onward = from.onward});
    }
}

/// Where an outline is smooth, its tangent is that of a straight beside the sample, or else of the circle through the
/// sample and its neighbours.
void set_tangent(const sample& before, sample& here, const sample& after) {
    if (here.kind == sample_kind::corner || here.onward != edge_kind::curved) return;
    const point in = unit_vector(here.at - before.at);
    here.tangent = before.onward != edge_kind::curved
                       ? in
                       : unit_vector(in * here.gap + unit_vector(after.at - here.at) * before.gap);
}

/// An error that would pass on a large outline would be the whole of a small or thin one.
double tolerance_for(const scene::contour& line, double tolerance) {
    constexpr double least_share = 0.6;
    const std::vector<point> points = scene::flattened(line, tolerance / 4);
    double perimeter = 0;
    for (std::size_t index = 1; index < points.size(); ++index) perimeter += distance(points[index - 1], points[index]);
    if (perimeter < shortest_edge * tolerance) return tolerance;
    const double size = line.closed ? 2 * std::abs(scene::signed_area(points)) / perimeter : perimeter / 2;
    return std::clamp(size / 2, least_share * tolerance, tolerance);
}

}  // namespace

sampled_outline sample_outline(const scene::contour& line, double tolerance) {
    tolerance = tolerance_for(line, tolerance);
    std::vector<outline_vertex> vertices = vertices_of(line, tolerance);
    sampled_outline made{.closed = line.closed && vertices.size() > 2, .tolerance = tolerance};
    unflatten(vertices, tolerance);
    if (vertices.size() > 1) classify(vertices, made.closed, tolerance);
    for (std::size_t first = 0, index = 1; index < vertices.size(); ++index) {
        if (vertices[index].kind == sample_kind::smooth) continue;
        append_samples(made.samples, std::span(vertices).subspan(first, index - first + 1), tolerance);
        first = index;
    }
    if (!made.closed) {
        const point tangent = made.samples.empty() ? point{1, 0} : made.samples.back().tangent;
        made.samples.push_back(
            {.at = vertices.back().at, .tangent = tangent, .allowed = tolerance, .kind = sample_kind::corner});
    }
    const std::size_t count = made.samples.size();
    for (std::size_t index = 0; index + (made.closed ? 0 : 1) < count; ++index) {
        made.samples[index].gap = distance(made.samples[index].at, made.samples[(index + 1) % count].at);
    }
    for (std::size_t index = 0; index < count; ++index) {
        set_tangent(made.samples[(index + count - 1) % count], made.samples[index], made.samples[(index + 1) % count]);
    }
    return made;
}

std::vector<point> points_of(const sampled_outline& outline) {
    std::vector<point> points;
    points.reserve(outline.samples.size());
    for (const sample& each : outline.samples) points.push_back(each.at);
    return points;
}

}  // namespace emskit::codec::fit
