#include "document/to_scene/pen.hpp"

#include <numeric>

#include "document/property_names.hpp"
#include "document/to_scene/sections.hpp"
#include "scene/arc.hpp"
#include "scene/path.hpp"
#include "scene/vector.hpp"

namespace emskit::document {
namespace {

using scene::point;

scene::contour as_drawn(const scene::contour& line) { return line.closed ? with_closing_edge(line) : line; }

/// Traces the left edge of a stroke along a chain of points.
class edge_tracer {
public:
    explicit edge_tracer(const scene::stroke& pen) : pen_(pen), radius_(pen.width / 2) {}

    /// There and back, around both caps.
    [[nodiscard]] scene::contour around_open(std::vector<point> points) const {
        const point first_heading = points.size() > 1 ? direction(points[0], points[1]) : point{1, 0};
        scene::contour edge{.start = points.front() + left_of(first_heading) * radius_, .closed = true};
        for (const double way : {1.0, -1.0}) {
            for (std::size_t i = 1; i + 1 < points.size(); ++i) join(edge, points[i - 1], points[i], points[i + 1]);
            cap(edge, points.back(),
                points.size() > 1 ? direction(points[points.size() - 2], points.back()) : first_heading * way);
            std::ranges::reverse(points);
        }
        return edge;
    }

    /// `points` ends with its first again.
    [[nodiscard]] scene::contour beside_closed(const std::vector<point>& points) const {
        scene::contour edge{.closed = true};
        for (std::size_t i = 1; i < points.size(); ++i) {
            join(edge, points[i - 1], points[i], points[i + 1 < points.size() ? i + 1 : 1]);
        }
        edge.start = end_of(edge);
        return edge;
    }

private:
    static point direction(point from, point to) { return (to - from) / distance(from, to); }
    static void reach(scene::contour& edge, point p) { edge.pieces.emplace_back(scene::line_to{p}); }

    void join(scene::contour& edge, point before, point corner, point after) const {
        constexpr double gentle = 0.95;  // the cosine of a turn that is only a curve's flattening
        const point in = direction(before, corner), out = direction(corner, after);
        const double cosine = dot(in, out), sine = cross(in, out);
        const point miter = corner + left_of(in + out) * (radius_ / (1 + cosine));
        const bool outside = sine >= 0;
        const bool has_room =
            2 * radius_ * -sine < (1 + cosine) * std::min(distance(before, corner), distance(corner, after));
        const bool pointed = pen_.join == scene::line_join::miter && (1 + cosine) * miter_limit * miter_limit >= 2;
        if (outside ? cosine > gentle || pointed : has_room) return reach(edge, miter);

        reach(edge, corner + left_of(in) * radius_);
        if (!outside) reach(edge, corner);
        const bool round = outside && pen_.join == scene::line_join::round;
        const double sweep = round ? std::abs(scene::angle_of({cosine, sine})) : 0;
        const point end = corner + left_of(out) * radius_;
        edge.pieces.push_back(round ? scene::piece(scene::arc_to{scene::bulge_of_sweep(sweep), end})
                                    : scene::line_to{end});
    }

    void cap(scene::contour& edge, point end, point heading) const {
        const point side = left_of(heading) * radius_;
        const point tip = pen_.cap == scene::line_cap::square ? end + heading * radius_ : end;
        reach(edge, tip + side);
        if (pen_.cap == scene::line_cap::round) {
            edge.pieces.emplace_back(scene::arc_to{0.5, tip - side});
        } else {
            reach(edge, tip - side);
        }
    }

    const scene::stroke& pen_;
    double radius_;
};

/// The contour's stations, less those so close together that the direction between them means nothing.
std::vector<point> spine_of(const scene::contour& line, double tolerance) {
    std::vector<point> points{line.start};
    for (const station& each : stations_of(as_drawn(line), tolerance)) {
        if (distance(points.back(), each.position) > tolerance / 4) points.push_back(each.position);
    }
    if (line.closed) points.back() = points.front();
    return points;
}

}  // namespace

double length_of(const scene::path& lines, double tolerance) {
    double total = 0;
    for (const scene::contour& line : lines.contours) total += stations_of(as_drawn(line), tolerance).back().distance;
    return total;
}

std::optional<scene::path> cut_into_dashes(const scene::path& lines, std::span<const double> dashes, double offset,
                                           workbench& bench) {
    constexpr std::size_t steps_for_a_dash = 512;
    const double period = std::accumulate(dashes.begin(), dashes.end(), 0.0);
    scene::path cut;
    for (const scene::contour& given : lines.contours) {
        const scene::contour line = as_drawn(given);
        const std::vector<station> stations = stations_of(line, bench.tolerance());
        const double total = stations.back().distance;
        double begin = std::floor(offset / period) * period - offset;
        for (std::size_t index = 0; !(begin > total); index = (index + 2) % dashes.size()) {
            if (!bench.spend(steps_for_a_dash)) return {};
            const double end = begin + dashes[index];
            if (begin <= 0 && end >= total) {
                cut.contours.push_back(given);
            } else if (dashes[index] > 0 ? end > 0 && begin < total : begin >= 0) {
                cut.contours.push_back(section(line, place_at(stations, begin), place_at(stations, end)));
            }
            begin = end + dashes[index + 1];
        }
    }
    return cut;
}

scene::path stroke_outline(const scene::path& lines, const scene::stroke& pen, double tolerance) {
    const edge_tracer tracer(pen);
    scene::path outline;
    for (const scene::contour& line : lines.contours) {
        std::vector<point> points = spine_of(line, tolerance);
        if (line.closed && points.size() > 2) {
            outline.contours.push_back(tracer.beside_closed(points));
            std::ranges::reverse(points);
            outline.contours.push_back(tracer.beside_closed(points));
        } else {
            outline.contours.push_back(tracer.around_open(std::move(points)));
        }
    }
    return outline;
}

}  // namespace emskit::document
