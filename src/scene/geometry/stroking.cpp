// Stroking by offset curves. A contour is split into segments whose offsets are simple: lines, arcs, and cubics short
// enough for one cubic to follow each side. The outline runs up the left side of the segments and back down the other,
// with a join at each corner and a cap at each end.
#include "scene/geometry/stroking.hpp"

#include <algorithm>

#include "scene/arc.hpp"
#include "scene/flatten.hpp"
#include "scene/geometry/dashing.hpp"
#include "scene/geometry/sections.hpp"
#include "scene/path.hpp"

namespace emskit::scene {
namespace {

constexpr double half_circle_bulge = 0.5;

enum class segment_kind { line, arc, cubic };

/// A part of the centre line with a simple offset.
struct stroke_segment {
    segment_kind kind = segment_kind::line;
    point from;
    point to;
    point start_tangent;  ///< Unit vectors.
    point end_tangent;
    double bulge = 0;           ///< Of an arc.
    point first_control;        ///< Of a cubic.
    point second_control;       ///< Of a cubic.
    bool smooth_start = false;  ///< It starts inside a curve, where the pen turns as a round join does.
    bool smooth_end = false;

    [[nodiscard]] stroke_segment backwards() const {
        return {kind,          to,         from,        -end_tangent, -start_tangent, -bulge, second_control,
                first_control, smooth_end, smooth_start};
    }
};

point unit_vector(point a) { return a / length(a); }

point cubic_derivative(const stroke_segment& curve, double t) {
    const point a = curve.first_control - curve.from;
    const point b = curve.second_control - curve.first_control;
    const point c = curve.to - curve.second_control;
    return 3 * lerp(lerp(a, b, t), lerp(b, c, t), t);
}

point cubic_point(const stroke_segment& curve, double t) {
    return point_at(curve.from, cubic_to{curve.first_control, curve.second_control, curve.to}, t);
}

/// The cubic that follows the left side of a cubic segment. Its ends and end tangents are exact, and its handles grow
/// in the ratio of the two chords, which is exact for a circle.
stroke_segment left_offset(const stroke_segment& curve, double radius) {
    stroke_segment side = curve;
    side.from = curve.from + left_of(curve.start_tangent) * radius;
    side.to = curve.to + left_of(curve.end_tangent) * radius;
    const double growth = distance(side.from, side.to) / distance(curve.from, curve.to);
    side.first_control = side.from + (curve.first_control - curve.from) * growth;
    side.second_control = side.to + (curve.second_control - curve.to) * growth;
    return side;
}

/// Whether `left_offset` is within tolerance of the true offset, and the true offset never runs backwards.
bool has_simple_offset(const stroke_segment& curve, double radius, double tolerance) {
    constexpr int probes = 6;
    const stroke_segment side = left_offset(curve, radius);
    point last_center = curve.from, last_exact = side.from;
    for (int probe = 1; probe <= probes; ++probe) {
        const double t = static_cast<double>(probe) / probes;
        const point tangent = probe == probes ? curve.end_tangent : unit_vector(cubic_derivative(curve, t));
        const point center = cubic_point(curve, t);
        const point exact = center + left_of(tangent) * radius;
        const point error = cubic_point(side, t) - exact;
        // An error along the curve only moves a point on it, so more of that is allowed.
        const bool close = std::abs(cross(tangent, error)) <= tolerance / 2 && length(error) <= radius / 8 + tolerance;
        if (!close || !(dot(exact - last_exact, center - last_center) > 0)) return false;
        last_center = center;
        last_exact = exact;
    }
    return true;
}

/// Splits a contour into segments.
class segment_splitter {
public:
    segment_splitter(double radius, double tolerance) noexcept : radius_(radius), tolerance_(tolerance) {}

    std::vector<stroke_segment> split(const contour& line) && {
        segments_.reserve(line.pieces.size() + 1);
        pen_at_ = line.start;
        for (const piece& step : line.pieces) add_piece(step);
        if (line.closed) add_piece(line_to{line.start});
        return std::move(segments_);
    }

private:
    void add_piece(const piece& step) {
        constexpr int most_halvings = 5;
        const std::size_t first = segments_.size();
        if (const auto* arc = std::get_if<arc_to>(&step)) {
            add_arc(*arc);
        } else if (const auto* quadratic = std::get_if<quadratic_to>(&step)) {
            add_cubic(as_cubic(pen_at_, *quadratic), most_halvings);
        } else if (const auto* cubic = std::get_if<cubic_to>(&step)) {
            add_cubic(*cubic, most_halvings);
        } else {
            add_line(end_of(step));
        }
        for (std::size_t index = first + 1; index < segments_.size(); ++index) {
            segments_[index - 1].smooth_end = segments_[index].smooth_start = true;
        }
    }

    /// The direction between points this close together means nothing.
    [[nodiscard]] bool coincide(point a, point b) const { return !(distance(a, b) > tolerance_ / 16); }

    void add(const stroke_segment& segment) {
        segments_.push_back(segment);
        pen_at_ = segment.to;
    }

    void add_line(point to) {
        if (coincide(pen_at_, to)) return;
        const point tangent = unit_vector(to - pen_at_);
        add({segment_kind::line, pen_at_, to, tangent, tangent});
    }

    void add_flattened(const piece& step) {
        std::vector<point> points;
        append_flattened(points, pen_at_, step, tolerance_ / 2);
        for (const point each : points) add_line(each);
    }

    void add_arc(const arc_to& arc) {
        const auto circle = center_form(pen_at_, arc);
        if (!circle || circle->radius < radius_ - tolerance_ / 16) return add_flattened(arc);
        const double clockwise = std::copysign(1.0, arc.bulge);
        const auto tangent = [&](point at) { return left_of(circle->center - at) * (clockwise / circle->radius); };
        add({segment_kind::arc, pen_at_, arc.end, tangent(pen_at_), tangent(arc.end), arc.bulge});
    }

    void add_cubic(const cubic_to& cubic, int halvings_left) {
        const point from = pen_at_;
        if (!coincide(from, cubic.end)) {
            // A handle of no length leaves the direction to the next control point.
            const auto direction = [&](point end, point near, point far, point other_end) {
                if (!coincide(end, near)) return unit_vector(near - end);
                return unit_vector((coincide(end, far) ? other_end : far) - end);
            };
            const stroke_segment curve{
                .kind = segment_kind::cubic,
                .from = from,
                .to = cubic.end,
                .start_tangent = direction(from, cubic.first_control, cubic.second_control, cubic.end),
                .end_tangent = -direction(cubic.end, cubic.second_control, cubic.first_control, from),
                .first_control = cubic.first_control,
                .second_control = cubic.second_control};
            if (has_simple_offset(curve, radius_, tolerance_) &&
                has_simple_offset(curve.backwards(), radius_, tolerance_)) {
                return add(curve);
            }
        }
        if (halvings_left == 0) return add_flattened(cubic);
        add_cubic(std::get<cubic_to>(section(from, cubic, 0, 0.5)), halvings_left - 1);
        add_cubic(std::get<cubic_to>(section(from, cubic, 0.5, 1)), halvings_left - 1);
    }

    double radius_;
    double tolerance_;
    point pen_at_;
    std::vector<stroke_segment> segments_;
};

/// Strokes unbroken contours. The ink always lies to the right of the outline.
class stroker {
public:
    stroker(const stroke& pen, double tolerance) noexcept : pen_(pen), radius_(pen.width / 2), tolerance_(tolerance) {}

    void append_outline(path& out, const contour& line) const {
        std::vector<stroke_segment> segments = segment_splitter(radius_, tolerance_).split(line);
        if (segments.empty()) return append_dot(out, line.start);
        for (int side = 0; side < 2; ++side) {
            if (side == 0 || line.closed) {
                const stroke_segment& first = segments.front();
                out.contours.push_back({.start = first.from + left_of(first.start_tangent) * radius_, .closed = true});
            }
            append_left_side(out.contours.back(), segments, line.closed);
            std::ranges::reverse(segments);
            for (stroke_segment& segment : segments) segment = segment.backwards();
        }
    }

private:
    void append_dot(path& out, point at) const {
        if (pen_.cap == line_cap::butt) return;
        contour& edge = out.contours.emplace_back(contour{.start = at + point{0, -radius_}, .closed = true});
        append_cap(edge, at, {1, 0});
        append_cap(edge, at, {-1, 0});
    }

    void append_left_side(contour& edge, const std::vector<stroke_segment>& segments, bool closed) const {
        for (std::size_t index = 0; index < segments.size(); ++index) {
            append_offset(edge, segments[index]);
            if (index + 1 < segments.size()) append_join(edge, segments[index], segments[index + 1]);
        }
        if (!closed) return append_cap(edge, segments.back().to, segments.back().end_tangent);
        append_join(edge, segments.back(), segments.front());
        edge.start = end_of(edge);
    }

    void append_offset(contour& edge, const stroke_segment& segment) const {
        const point end = segment.to + left_of(segment.end_tangent) * radius_;
        switch (segment.kind) {
            case segment_kind::line: edge.pieces.emplace_back(line_to{end}); return;
            case segment_kind::arc: edge.pieces.emplace_back(arc_to{segment.bulge, end}); return;
            case segment_kind::cubic: {
                const stroke_segment side = left_offset(segment, radius_);
                edge.pieces.emplace_back(cubic_to{side.first_control, side.second_control, end});
                return;
            }
        }
    }

    /// `edge` ends beside the end of `in`. Afterwards the offset of `out` can follow.
    void append_join(contour& edge, const stroke_segment& in, const stroke_segment& out) const {
        const point corner = in.to;
        const double cosine = dot(in.end_tangent, out.start_tangent), sine = cross(in.end_tangent, out.start_tangent);
        const point next = corner + left_of(out.start_tangent) * radius_;
        if (distance(end_of(edge), next) <= tolerance_ / 2 && cosine > 0) return;

        const point miter = corner + left_of(in.end_tangent + out.start_tangent) * (radius_ / (1 + cosine));
        const bool between_lines = in.kind == segment_kind::line && out.kind == segment_kind::line;
        if (sine < 0) {
            // On the inner side, two long enough lines end where they cross. Otherwise the outline goes by way of the
            // corner, which keeps the winding numbers right however short the segments are.
            const double shortest = std::min(distance(in.from, in.to), distance(out.from, out.to));
            if (between_lines && 2 * radius_ * -sine <= (1 + cosine) * shortest) {
                edge.pieces.back() = line_to{miter};
            } else {
                edge.pieces.insert(edge.pieces.end(), {line_to{corner}, line_to{next}});
            }
            return;
        }

        const line_join join = in.smooth_end ? line_join::round : pen_.join;
        const bool is_slight = cosine > 0 && distance(corner, miter) - radius_ < tolerance_;
        // The miter is 1 / cos(turn / 2) widths long, and 2 cos(turn / 2)^2 = 1 + cos(turn).
        if (is_slight || (join == line_join::miter && (1 + cosine) * miter_limit * miter_limit >= 2)) {
            if (in.kind == segment_kind::line) edge.pieces.pop_back();
            edge.pieces.emplace_back(line_to{miter});
            if (out.kind != segment_kind::line) edge.pieces.emplace_back(line_to{next});
        } else if (join == line_join::round) {
            edge.pieces.emplace_back(arc_to{bulge_of_sweep(std::abs(angle_of({cosine, sine}))), next});
        } else {
            edge.pieces.emplace_back(line_to{next});
        }
    }

    /// From the left side of the end to the right.
    void append_cap(contour& edge, point end, point tangent) const {
        const point side = left_of(tangent) * radius_;
        if (pen_.cap == line_cap::round) {
            edge.pieces.emplace_back(arc_to{half_circle_bulge, end - side});
            return;
        }
        if (pen_.cap == line_cap::square) {
            const point tip = end + tangent * radius_;
            edge.pieces.insert(edge.pieces.end(), {line_to{tip + side}, line_to{tip - side}});
        }
        edge.pieces.emplace_back(line_to{end - side});
    }

    const stroke& pen_;
    double radius_;
    double tolerance_;
};

}  // namespace

path stroke_outline(const path& lines, const stroke& pen, double tolerance) {
    path outline;
    if (!(pen.width > 0)) return outline;
    const stroker unbroken(pen, tolerance);
    for (const contour& line : lines.contours) {
        step_budget steps(most_dashes_of_a_contour * steps_for_a_dash);
        const auto dashes = pen.dashes.empty() ? std::nullopt : dashed({{line}}, pen.dashes, 0, tolerance, steps);
        if (!dashes) {
            unbroken.append_outline(outline, line);
            continue;
        }
        for (const contour& dash : dashes->contours) unbroken.append_outline(outline, dash);
    }
    return outline;
}

polygon_set stroke_polygons(const geometry& shape, const stroke& pen, double tolerance) {
    path lines = to_path(shape);
    for (contour& line : lines.contours) line = polyline(flattened(line, tolerance), line.closed);
    polygon_set area = to_polygons(stroke_outline(lines, pen, tolerance), fill_rule::nonzero, tolerance);
    // Each ring ends with its first point, which a polygon needs only once.
    for (std::vector<point>& ring : area.rings) ring.erase(ring.begin());
    return area;
}

}  // namespace emskit::scene
