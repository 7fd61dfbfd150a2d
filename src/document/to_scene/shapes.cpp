#include "document/to_scene/shapes.hpp"

#include <utility>

#include "document/keywords.hpp"
#include "document/path_data.hpp"
#include "document/scanner.hpp"
#include "scene/arc.hpp"
#include "scene/path.hpp"
#include "scene/transform.hpp"

namespace emskit::document {
namespace {

using scene::point;

class path_builder {
public:
    void add(const path_command& command) {
        const bool relative = command.letter >= 'a';
        const char letter = relative ? static_cast<char>(command.letter - 'a' + 'A') : command.letter;
        const auto& n = command.arguments;
        const point origin = relative ? here_ : point{};
        const auto at = [&](std::size_t index) { return origin + point{n[index], n[index + 1]}; };
        // The smooth commands mirror the last control point, if it was of their own kind of curve.
        const auto mirrored = [&](char full, char smooth) {
            return last_ == full || last_ == smooth ? here_ * 2 - control_ : here_;
        };
        switch (letter) {
            case 'M': lift_to(at(0)); break;
            case 'L': draw(scene::line_to{at(0)}); break;
            case 'H': draw(scene::line_to{{origin.x + n[0], here_.y}}); break;
            case 'V': draw(scene::line_to{{here_.x, origin.y + n[0]}}); break;
            case 'C': draw(scene::cubic_to{at(0), control_ = at(2), at(4)}); break;
            case 'S': draw(scene::cubic_to{mirrored('C', 'S'), control_ = at(0), at(2)}); break;
            case 'Q': draw(scene::quadratic_to{control_ = at(0), at(2)}); break;
            case 'T': draw(scene::quadratic_to{control_ = mirrored('Q', 'T'), at(0)}); break;
            case 'A': draw_arc({n[0], n[1], n[2], n[3] != 0, n[4] != 0, at(n.size() - 2)}); break;
            default: close();
        }
        last_ = letter;
    }

    scene::path finish() { return std::move(path_); }

private:
    scene::contour& current() {
        if (!std::exchange(drawing_, true)) path_.contours.push_back({.start = here_});
        return path_.contours.back();
    }

    void draw(const scene::piece& step) {
        current().pieces.push_back(step);
        here_ = end_of(step);
    }

    void draw_arc(const scene::elliptical_arc& arc) {
        append_arc(current().pieces, here_, arc);
        here_ = arc.end;
    }

    void close() {
        if (last_ != 'Z') current().closed = true;
        lift_to(start_);
    }

    void lift_to(point start) {
        start_ = here_ = start;
        drawing_ = false;
    }

    scene::path path_;
    point start_;
    point here_;
    point control_;
    char last_ = 'M';
    bool drawing_ = false;
};

/// `rx` and `ry`, of which either stands in for the other.
point radii_of(const element& node, const graphics_state& state) {
    const auto x = state.measure(node, "rx", axis::x), y = state.measure(node, "ry", axis::y);
    return {x.value_or(y.value_or(0)), y.value_or(x.value_or(0))};
}

std::optional<scene::geometry> rect_geometry(const element& node, const graphics_state& state) {
    const point size = state.position(node, "width", "height");
    if (size.x <= 0 || size.y <= 0) return {};
    const point center = state.position(node, "x", "y") + size / 2;
    const point asked = radii_of(node, state);
    const point radii{std::min(asked.x, size.x / 2), std::min(asked.y, size.y / 2)};
    if (radii.x <= 0 || radii.y <= 0) return scene::rectangle{center, size.x, size.y};
    if (radii == size / 2) return scene::ellipse{center, size.x, size.y};
    // Built with round corners, and then squashed to make them elliptical.
    const double squash = radii.y / radii.x;
    const scene::geometry round = scene::rectangle{center, size.x, size.y / squash, radii.x};
    return squash == 1 ? round : transformed(round, about(center, scene::scaling(1, squash)));
}

std::optional<scene::geometry> ellipse_geometry(const element& node, const graphics_state& state) {
    const double radius = state.measure(node, "r", axis::diagonal).value_or(0);
    const point radii = node.name == "circle" ? point{radius, radius} : radii_of(node, state);
    if (radii.x <= 0 || radii.y <= 0) return {};
    return scene::ellipse{state.position(node, "cx", "cy"), 2 * radii.x, 2 * radii.y};
}

std::optional<scene::geometry> polyline_geometry(const element& node, conversion& job) {
    std::vector<point> corners;
    scanner in(trimmed(node.find("points").value_or("")));
    while (!in.done() && corners.size() <= job.tracker.points_left()) {
        const auto x = in.number();
        in.skip_separator();
        const auto y = in.number();
        in.skip_separator();
        if (!x || !y) {
            job.left_out("points", "what follows an error in a list of points");
            break;
        }
        corners.push_back({*x, *y});
    }
    if (!job.tracker.spend_points(corners.size()) || corners.size() < 2) return {};
    return scene::path{{scene::polyline(corners, node.name == "polygon")}};
}

void warn_of_bad_lengths(const element& node, const conversion& job) {
    for (const auto& [name, value] : node.attributes) {
        if (is_one_of(name, "x y width height cx cy r rx ry x1 y1 x2 y2") && !parse_length(value) && value != "auto") {
            job.unreadable(name, value);
        }
    }
}

}  // namespace

scene::path path_from(std::string_view data, conversion& job) {
    const path_data parsed = parse_path_data(data, job.tracker.points_left());
    if (!job.tracker.spend_points(parsed.commands.size())) return {};
    if (!parsed.complete) job.left_out("d", "what follows an error in a path");
    path_builder builder;
    for (const path_command& command : parsed.commands) builder.add(command);
    return builder.finish();
}

std::optional<scene::geometry> geometry_of(const element& node, const graphics_state& state, conversion& job) {
    if (node.name == "path") {
        scene::path lines = path_from(node.find("d").value_or(""), job);
        if (lines.contours.empty()) return {};
        return lines;
    }
    if (node.name.starts_with("poly")) return polyline_geometry(node, job);
    warn_of_bad_lengths(node, job);
    job.tracker.spend_points(1);
    if (node.name == "rect") return rect_geometry(node, state);
    if (node.name != "line") return ellipse_geometry(node, state);
    return scene::path{
        {{.start = state.position(node, "x1", "y1"), .pieces = {scene::line_to{state.position(node, "x2", "y2")}}}}};
}

}  // namespace emskit::document
