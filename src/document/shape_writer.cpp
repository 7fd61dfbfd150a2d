#include "document/shape_writer.hpp"

#include "core/overloaded.hpp"
#include "document/color.hpp"
#include "document/path_data.hpp"
#include "document/property_names.hpp"
#include "document/values.hpp"
#include "scene/arc.hpp"
#include "scene/font_metrics.hpp"
#include "scene/geometry/sections.hpp"
#include "scene/path.hpp"
#include "scene/vector.hpp"

namespace emskit::document {
namespace {

using scene::point;

bool is_straight(const scene::contour& line) {
    return std::ranges::all_of(line.pieces,
                               [](const auto& step) { return std::holds_alternative<scene::line_to>(step); });
}

class geometry_writer {
public:
    explicit geometry_writer(int decimals) : decimals_(decimals) {
        constexpr double decimal_base = 10;
        steps_per_unit_ = std::pow(decimal_base, decimals);
    }

    element operator()(const scene::path& lines) const {
        if (lines.contours.size() == 1 && is_straight(lines.contours.front()) && !is_dot(lines.contours.front())) {
            return straight(lines.contours.front());
        }
        std::vector<path_command> commands;
        for (const scene::contour& line : lines.contours) append_contour(commands, line);
        return {.name = "path", .attributes = {{"d", format_path_data(commands)}}};
    }

    element operator()(const scene::rectangle& shape) const {
        const point size{std::abs(shape.width), std::abs(shape.height)};
        // SVG draws nothing for a shape with no area, not even its stroke.
        if (rounded(size.x) == 0 || rounded(size.y) == 0) return (*this)(scene::to_path(shape));
        element tag{.name = "rect"};
        set_point(tag, "x", "y", shape.center - size / 2);
        set_point(tag, "width", "height", size);
        if (shape.corner_radius > 0) tag.set("rx", number(std::min({shape.corner_radius, size.x / 2, size.y / 2})));
        return turned(std::move(tag), shape.angle, shape.center);
    }

    element operator()(const scene::ellipse& shape) const {
        const point radii{std::abs(shape.width) / 2, std::abs(shape.height) / 2};
        if (rounded(radii.x) == 0 || rounded(radii.y) == 0) return (*this)(scene::to_path(shape));
        const bool circular = rounded(radii.x) == rounded(radii.y);
        element tag{.name = circular ? "circle" : "ellipse"};
        set_point(tag, "cx", "cy", shape.center);
        if (circular) tag.set("r", number(radii.x));
        if (!circular) set_point(tag, "rx", "ry", radii);
        return turned(std::move(tag), shape.angle, shape.center);
    }

    element operator()(const scene::text& shape) const {
        element tag{.name = "text", .children = {text_node(shape.content)}};
        set_point(tag, "x", "y", shape.origin);
        tag.set("font-family", scene::reference_font_families);
        tag.set("font-size", number(shape.size));
        if (shape.anchor != scene::text_anchor::start)
            tag.set("text-anchor", std::string(name_in(text_anchors, shape.anchor)));
        if (trimmed(shape.content) != shape.content || shape.content.find("  ") != std::string::npos) {
            tag.set("xml:space", "preserve");
        }
        return turned(std::move(tag), shape.angle, shape.origin);
    }

private:
    [[nodiscard]] std::string number(double value) const { return format_number(value, decimals_); }
    [[nodiscard]] std::string pair(point p) const { return number(p.x) + ',' + number(p.y); }
    [[nodiscard]] double rounded(double value) const { return std::round(value * steps_per_unit_) / steps_per_unit_; }

    void set_point(element& tag, const char* x, const char* y, point p) const {
        if (rounded(p.x) != 0) tag.set(x, number(p.x));
        if (rounded(p.y) != 0) tag.set(y, number(p.y));
    }

    [[nodiscard]] element turned(element tag, double angle, point center) const {
        const std::string degrees = format_number(angle, 3);
        if (degrees != "0") tag.set("transform", "rotate(" + degrees + ' ' + pair(center) + ')');
        return tag;
    }

    [[nodiscard]] element straight(const scene::contour& line) const {
        if (line.pieces.size() == 1 && !line.closed) {
            element tag{.name = "line"};
            set_point(tag, "x1", "y1", line.start);
            set_point(tag, "x2", "y2", end_of(line));
            return tag;
        }
        std::string points = pair(line.start);
        for (const scene::piece& step : line.pieces) points.append(" ").append(pair(end_of(step)));
        return {.name = line.closed ? "polygon" : "polyline", .attributes = {{"points", std::move(points)}}};
    }

    [[nodiscard]] path_command command(char letter, std::initializer_list<point> points) const {
        path_command made{.letter = letter};
        std::size_t next = 0;
        for (const point p : points) {
            made.arguments[next++] = rounded(p.x);
            made.arguments[next++] = rounded(p.y);
        }
        return made;
    }

    /// Near a half turn, rounding a radius moves the arc a long way. So a half circle gets a radius that is too small,
    /// which SVG scales up exactly, and other long arcs are cut in two.
    void append_arc(std::vector<path_command>& out, point from, const scene::arc_to& arc) const {
        constexpr double longest_safe_bulge = 0.4, half_circle_slack = 1e-6;
        const auto round = scene::center_form(from, arc);
        if (!round || !std::isfinite(round->radius)) return out.push_back(command('L', {arc.end}));
        const bool half = std::abs(std::abs(arc.bulge) - 0.5) < half_circle_slack;
        if (!half && std::abs(arc.bulge) > longest_safe_bulge) {
            const point middle = scene::point_at(from, arc, 0.5);
            append_arc(out, from, {scene::bulge_of_sweep(round->sweep / 2), middle});
            append_arc(out, middle, {scene::bulge_of_sweep(round->sweep / 2), arc.end});
            return;
        }
        const point start{rounded(from.x), rounded(from.y)}, end{rounded(arc.end.x), rounded(arc.end.y)};
        const double radius =
            half ? std::floor(distance(start, end) / 2 * steps_per_unit_) / steps_per_unit_ : rounded(round->radius);
        out.push_back({'A', {radius, radius, 0, 0, arc.bulge > 0 ? 1.0 : 0.0, end.x, end.y}});
    }

    void append_contour(std::vector<path_command>& out, const scene::contour& line) const {
        out.push_back(command('M', {line.start}));
        if (is_dot(line)) return out.push_back({.letter = 'h'});
        point from = line.start;
        const overloaded append{
            [&](const scene::line_to& edge) { out.push_back(command('L', {edge.end})); },
            [&](const scene::arc_to& arc) { append_arc(out, from, arc); },
            [&](const scene::quadratic_to& curve) { out.push_back(command('Q', {curve.control, curve.end})); },
            [&](const scene::cubic_to& curve) {
                out.push_back(command('C', {curve.first_control, curve.second_control, curve.end}));
            },
        };
        for (const scene::piece& step : line.pieces) {
            std::visit(append, step);
            from = end_of(step);
        }
        if (line.closed) out.push_back({.letter = 'Z'});
    }

    int decimals_;
    double steps_per_unit_;
};

void set_pen(element& tag, scene::stroke pen, const scene::geometry& outline, int decimals) {
    const auto* lines = std::get_if<scene::path>(&outline);
    if (lines != nullptr && std::ranges::all_of(lines->contours, scene::is_dot)) {
        pen.dashes.clear();
        if (pen.cap == scene::line_cap::butt) pen.cap = scene::line_cap::round;
    }
    tag.set("stroke", format_color(pen.color));
    tag.set("stroke-width", format_number(pen.width, decimals));
    tag.set("stroke-linecap", std::string(name_in(line_caps, pen.cap)));
    tag.set("stroke-linejoin", std::string(name_in(line_joins, pen.join)));
    std::string dashes;
    for (const double dash : pen.dashes) dashes.append(dashes.empty() ? "" : " ").append(format_number(dash, decimals));
    if (!dashes.empty()) tag.set("stroke-dasharray", std::move(dashes));
}

}  // namespace

element shape_element(const scene::shape& drawn, int decimals) {
    element tag = std::visit(geometry_writer(decimals), drawn.geometry);
    tag.set("fill", drawn.fill ? format_color(drawn.fill->color) : "none");
    if (drawn.fill && drawn.fill->rule == scene::fill_rule::even_odd) tag.set("fill-rule", "evenodd");
    if (drawn.stroke) set_pen(tag, *drawn.stroke, drawn.geometry, decimals);
    return tag;
}

}  // namespace emskit::document
