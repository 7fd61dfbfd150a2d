#include "scene/transform.hpp"

#include "core/overloaded.hpp"
#include "scene/arc.hpp"
#include "scene/path.hpp"

namespace emskit::scene {
namespace {

bool are_square(point x, point y) {
    constexpr double slack = 1e-4;
    return std::abs(dot(x, y)) <= slack * length(x) * length(y);
}

/// The direction of an axis, which is the same either way along it: above -90, up to 90.
double axis_angle(point axis) {
    const double angle = std::remainder(angle_of(axis), half_turn);
    return angle == -quarter_turn ? quarter_turn : angle + 0.0;  // adding 0 clears the sign of -0
}

piece mapped(const piece& step, const matrix& m) {
    return std::visit(
        overloaded{
            [&](const line_to& line) -> piece { return line_to{m * line.end}; },
            [&](const arc_to& arc) -> piece {
                return arc_to{determinant(m) < 0 ? -arc.bulge : arc.bulge, m * arc.end};
            },
            [&](const quadratic_to& curve) -> piece { return quadratic_to{m * curve.control, m * curve.end}; },
            [&](const cubic_to& curve) -> piece {
                return cubic_to{m * curve.first_control, m * curve.second_control, m * curve.end};
            },
        },
        step);
}

geometry placed(const path& lines, const matrix& m) {
    path out;
    out.contours.reserve(lines.contours.size());
    for (const contour& line : lines.contours) out.contours.push_back(transformed(line, m));
    return out;
}

geometry placed(const rectangle& shape, const matrix& m) {
    const point x = linear(m, heading(shape.angle));
    const point y = linear(m, -left_of(heading(shape.angle)));
    if (shape.corner_radius > 0 ? !keeps_circles(m) : !are_square(x, y)) return path{{transformed(outline(shape), m)}};
    return rectangle{m * shape.center, shape.width * length(x), shape.height * length(y),
                     shape.corner_radius * length(x), axis_angle(x)};
}

geometry placed(const ellipse& shape, const matrix& m) {
    const point across = linear(m, heading(shape.angle));
    const point x = across * shape.width;
    const point y = linear(m, -left_of(heading(shape.angle))) * shape.height;
    if (are_square(x, y)) return ellipse{m * shape.center, length(x), length(y), axis_angle(across)};
    // x and y are conjugate diameters; the axes are the pair that is square.
    const point turn = heading(angle_of({dot(x, x) - dot(y, y), 2 * dot(x, y)}) / 2);
    const point major = x * turn.x + y * turn.y;
    const point minor = y * turn.x - x * turn.y;
    return ellipse{m * shape.center, length(major), length(minor), axis_angle(major)};
}

geometry placed(const text& shape, const matrix& m) {
    point along = linear(m, heading(shape.angle));
    text_anchor anchor = shape.anchor;
    // Letters cannot be mirrored, so they cover the same place by reading from its other end.
    if (determinant(m) < 0) {
        along = point{} - along;
        if (anchor != text_anchor::middle)
            anchor = anchor == text_anchor::start ? text_anchor::end : text_anchor::start;
    }
    return text{shape.content, m * shape.origin, shape.size * mean_scale(m), angle_of(along), anchor};
}

}  // namespace

contour transformed(const contour& line, const matrix& m) {
    contour out{.start = m * line.start, .closed = line.closed};
    out.pieces.reserve(line.pieces.size());
    const bool arcs_survive = keeps_circles(m);
    point from = line.start;
    for (const piece& step : line.pieces) {
        if (const auto* arc = std::get_if<arc_to>(&step); arc != nullptr && !arcs_survive) {
            append_as_cubics(out.pieces, from, *arc);
        } else {
            out.pieces.push_back(step);
        }
        from = end_of(step);
    }
    for (piece& step : out.pieces) step = mapped(step, m);
    return out;
}

geometry transformed(const geometry& shape, const matrix& m) {
    return std::visit([&](const auto& kind) { return placed(kind, m); }, shape);
}

}  // namespace emskit::scene
