#include "scene/path.hpp"

#include <array>

#include "core/overloaded.hpp"
#include "scene/arc.hpp"
#include "scene/font_metrics.hpp"
#include "scene/transform.hpp"

namespace emskit::scene {

point point_at(point from, const piece& step, double t) {
    const auto quadratic = [t](point a, point b, point c) { return lerp(lerp(a, b, t), lerp(b, c, t), t); };
    return std::visit(overloaded{
                          [&](const line_to& line) { return lerp(from, line.end, t); },
                          [&](const arc_to& arc) {
                              const auto round = center_form(from, arc);
                              if (!round) return lerp(from, arc.end, t);
                              return round->center + heading(round->start_angle + round->sweep * t) * round->radius;
                          },
                          [&](const quadratic_to& curve) { return quadratic(from, curve.control, curve.end); },
                          [&](const cubic_to& curve) {
                              return lerp(quadratic(from, curve.first_control, curve.second_control),
                                          quadratic(curve.first_control, curve.second_control, curve.end), t);
                          },
                      },
                      step);
}

cubic_to as_cubic(point from, const quadratic_to& curve) {
    return {lerp(from, curve.control, 2.0 / 3.0), lerp(curve.end, curve.control, 2.0 / 3.0), curve.end};
}

contour reversed(const contour& line) {
    contour back{.start = end_of(line), .closed = line.closed};
    back.pieces.reserve(line.pieces.size());
    for (std::size_t index = line.pieces.size(); index-- > 0;) {
        const point to = index == 0 ? line.start : end_of(line.pieces[index - 1]);
        back.pieces.push_back(
            std::visit(overloaded{
                           [to](const line_to&) -> piece { return line_to{to}; },
                           [to](const arc_to& arc) -> piece { return arc_to{-arc.bulge, to}; },
                           [to](const quadratic_to& curve) -> piece { return quadratic_to{curve.control, to}; },
                           [to](const cubic_to& curve) -> piece {
                               return cubic_to{curve.second_control, curve.first_control, to};
                           },
                       },
                       line.pieces[index]));
    }
    return back;
}

contour polyline(std::span<const point> corners, bool closed) {
    contour line{.start = corners.front(), .closed = closed};
    line.pieces.reserve(corners.size() - 1);
    for (const point corner : corners.subspan(1)) line.pieces.emplace_back(line_to{corner});
    return line;
}

contour outline(const rectangle& shape) {
    const double x = std::abs(shape.width) / 2;
    const double y = std::abs(shape.height) / 2;
    const double radius = std::min({shape.corner_radius, x, y});
    const std::array<point, 4> corners{{{-x, -y}, {x, -y}, {x, y}, {-x, y}}};
    contour line = polyline(corners, true);
    if (radius > 0) {
        line = {.start = {radius - x, -y}, .closed = true};
        point along{1, 0};
        for (std::size_t side = 1; side <= corners.size(); ++side) {
            const point corner = corners[side % corners.size()];
            if (const point bend = corner - along * radius; bend != end_of(line)) {
                line.pieces.emplace_back(line_to{bend});
            }
            along = -left_of(along);
            line.pieces.emplace_back(arc_to{quarter_circle_bulge, corner + along * radius});
        }
    }
    return transformed(line, translation(shape.center) * rotation(shape.angle));
}

contour outline(const ellipse& shape) {
    const contour circle{.start = {0.5, 0}, .pieces = {arc_to{0.5, {-0.5, 0}}, arc_to{0.5, {0.5, 0}}}, .closed = true};
    return transformed(circle, translation(shape.center) * rotation(shape.angle) *
                                   scaling(std::abs(shape.width), std::abs(shape.height)));
}

contour outline(const text& shape) {
    constexpr double ascent = 0.8;  // of a box that is one font size high, as WVG's is
    const double width = text_width(shape.content) * shape.size;
    double middle = 0;
    if (shape.anchor != text_anchor::middle) middle = shape.anchor == text_anchor::start ? width / 2 : -width / 2;
    const point center = shape.origin + rotation(shape.angle) * point{middle, (0.5 - ascent) * shape.size};
    return outline(rectangle{.center = center, .width = width, .height = shape.size, .angle = shape.angle});
}

path to_path(const geometry& shape) {
    return std::visit(
        overloaded{[](const path& lines) { return lines; }, [](const auto& simple) { return path{{outline(simple)}}; }},
        shape);
}

}  // namespace emskit::scene
