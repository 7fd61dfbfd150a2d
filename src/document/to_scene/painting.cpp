// Painting shapes and text: from an outline and a style to marks (SVG 1.1, chapter 11).
#include <numeric>
#include <utility>

#include "document/keywords.hpp"
#include "document/to_scene/coordinates.hpp"
#include "document/to_scene/html_layout.hpp"
#include "document/to_scene/paint_server.hpp"
#include "document/to_scene/shapes.hpp"
#include "document/to_scene/text_layout.hpp"
#include "document/to_scene/tree_walker.hpp"
#include "scene/geometry/dashing.hpp"
#include "scene/geometry/sections.hpp"
#include "scene/geometry/stroking.hpp"
#include "scene/geometry/vertices.hpp"
#include "scene/path.hpp"
#include "scene/transform.hpp"

namespace emskit::document {
namespace {

bool is_painted(const paint& source) { return source.color || source.current || !source.server.empty(); }

bool is_near_white(const paint& source) {
    constexpr int unseen_difference = 32;
    return source.color && color_difference(source.color->color, scene::white) < unseen_difference;
}

/// Whether all its numbers are finite, and near enough to the picture for arithmetic on them to mean something.
bool has_usable_coordinates(const mark& ink, const geometry_context& context) {
    constexpr double farthest_in_pictures = 1e6;
    const auto near = [&](scene::point p) {
        return std::abs(p.x) + std::abs(p.y) < farthest_in_pictures * context.picture_size;
    };
    const auto stays_near = [&](const scene::contour& line) {
        scene::point from = line.start;
        return near(from) && std::ranges::all_of(line.pieces, [&](const scene::piece& step) {
                   const scene::point start = std::exchange(from, end_of(step));
                   return near(from) && near(point_at(start, step, 1.0 / 3)) && near(point_at(start, step, 2.0 / 3));
               });
    };
    return (!ink.pen || near({ink.pen->width, 0})) && std::ranges::all_of(to_path(ink.geometry).contours, stays_near);
}

/// Whether filling could show anything.
bool has_area(const scene::geometry& outline) {
    const auto* lines = std::get_if<scene::path>(&outline);
    return lines == nullptr || std::ranges::any_of(lines->contours, [](const scene::contour& line) {
               return line.pieces.size() > 1 ||
                      (line.pieces.size() == 1 && !std::holds_alternative<scene::line_to>(line.pieces[0]));
           });
}

/// With butt caps a contour of no length draws nothing, where a scene would show a dot.
void drop_dots(scene::geometry& outline) {
    auto* const lines = std::get_if<scene::path>(&outline);
    if (lines != nullptr) std::erase_if(lines->contours, scene::is_dot);
}

/// In user units, and of an even count; empty for an unbroken line.
std::vector<double> dash_pattern(const graphics_state& state, conversion& job) {
    if (state.style.dashes.empty() || !job.tracker.spend_text(state.style.dashes.size())) return {};
    const auto lengths = parse_lengths(state.style.dashes);
    if (!lengths) job.unreadable("stroke-dasharray", state.style.dashes);
    if (!lengths || !job.tracker.spend_points(lengths->size())) return {};
    std::vector<double> dashes(lengths->size() * (lengths->size() % 2 + 1));
    for (std::size_t i = 0; i < dashes.size(); ++i) {
        dashes[i] = state.resolve((*lengths)[i % lengths->size()], axis::diagonal);
    }
    double gaps = 0;
    for (std::size_t i = 1; i < dashes.size(); i += 2) gaps += dashes[i];
    if (gaps <= 0 || std::ranges::min(dashes) < 0) return {};
    return dashes;
}

void add_dashes(mark& ink, const scene::geometry& outline, const element& own, const graphics_state& state,
                double scale, conversion& job) {
    std::vector<double> dashes = dash_pattern(state, job);
    if (dashes.empty() || !job.tracker.spend_points(count_points(outline))) return;
    // A placed rectangle or ellipse may start at another point, or run the other way.
    const scene::path lines = to_path(transformed(scene::geometry(to_path(outline)), state.placement));
    const double total = length_of(lines, job.geometry.tolerance());
    if (const double claimed = parse_number(own.find("pathLength").value_or("")).value_or(0); claimed > 0)
        scale = total / claimed;
    for (double& dash : dashes) dash *= scale;
    const double period = std::accumulate(dashes.begin(), dashes.end(), 0.0), offset = state.style.dash_offset * scale;
    if (!std::isfinite(period + offset) || period < job.geometry.tolerance()) return;
    // A scene's pattern has no offset. One that hardly repeats is a way to draw part of a line, so draw that.
    if (offset != 0 || period >= total) {
        if (auto cut = dashed(lines, dashes, offset, job.geometry.tolerance(), job.geometry.steps)) {
            if (*cut != lines) ink.geometry = std::move(*cut);
            return;
        }
        job.left_out("stroke-dashoffset", "the offset of very many dashes");
    }
    ink.pen->dashes = std::move(dashes);
    const scene::point drift = lines.contours.front().start - to_path(ink.geometry).contours.front().start;
    if (scene::length(drift) > job.geometry.tolerance() || determinant(state.placement) < 0) ink.geometry = lines;
}

/// How many times wider a transform makes a pen one way than the other.
double anisotropy(const scene::matrix& m) {
    const double spread = (m.a * m.a + m.b * m.b + m.c * m.c + m.d * m.d) / (2 * std::abs(determinant(m)));
    return spread + std::sqrt(std::max(0.0, spread * spread - 1));
}

std::optional<mark> stroke_mark(const scene::geometry& outline, const element& own, const graphics_state& state,
                                conversion& job);

/// A scene's pens are round, so a broad one that a transform squashes becomes the area that it covers.
std::optional<mark> anisotropic_stroke(const scene::geometry& outline, const element& own, graphics_state state,
                                       conversion& job) {
    const double scale = mean_scale(state.placement);
    const scene::matrix squash = state.placement * scene::scaling(1 / scale, 1 / scale);
    state.placement = scene::scaling(scale, scale);
    const bool is_recolored = state.style.fill.changes || state.style.stroke.changes;
    const auto round = is_recolored ? std::nullopt : stroke_mark(outline, own, state, job);
    if (!round || is_hairline(*round, job.geometry) || !has_usable_coordinates(*round, job.geometry)) return {};
    const fill_region area = area_of(*round, job.geometry);
    if (job.geometry.steps.exhausted()) return {};
    return as_fill(*round, {transformed(area.outline, squash)});
}

std::optional<mark> stroke_mark(const scene::geometry& outline, const element& own, const graphics_state& state,
                                conversion& job) {
    constexpr double unseen_distortion = 1.25, least_pointed_limit = 1.5;
    const style& now = state.style;
    if (!is_painted(now.stroke) || now.stroke_width <= 0) return {};
    const bool scales = property_of(own, "vector-effect") != "non-scaling-stroke";
    const double scale = scales ? mean_scale(state.placement) : job.pixel_size;
    mark ink{.geometry = transformed(outline, state.placement), .alpha = now.stroke_opacity};
    ink.pen = {.width = now.stroke_width * scale, .cap = now.cap, .join = now.join};
    if (now.join == scene::line_join::miter && now.miter_limit < least_pointed_limit)
        ink.pen->join = scene::line_join::bevel;
    if (scales && anisotropy(state.placement) > unseen_distortion) {
        if (auto filled = anisotropic_stroke(outline, own, state, job)) return filled;
        job.approximated("stroke-width", "a pen that a transform squashes was drawn round");
    }
    add_dashes(ink, outline, own, state, scale, job);
    if (now.cap == scene::line_cap::butt) drop_dots(ink.geometry);
    if (count_points(ink.geometry) == 0) return {};
    return ink;
}

/// A scene has one miter limit. Where the file's is higher, the tips that the scene would bevel off become a fill.
/// Where it is lower, they stay, with a warning.
std::optional<mark> miter_tips(const mark& stroke, double limit, const conversion& job) {
    constexpr double unseen_share_of_picture = 0.02;
    const auto* lines = std::get_if<scene::path>(&stroke.geometry);
    if (lines == nullptr || !stroke.pen || stroke.pen->join != scene::line_join::miter) return {};
    if (limit == scene::miter_limit || !stroke.pen->dashes.empty()) return {};
    const double radius = stroke.pen->width / 2;
    scene::path tips;
    for (const auto& [corner, in, out] : vertices_of(*lines)) {
        if (in == scene::point{} || out == scene::point{}) continue;
        const double ratio = std::sqrt(2 / (1 + dot(in, out)));  // of the miter's length to the width
        if (!((ratio - 1) * radius > unseen_share_of_picture * job.geometry.picture_size)) continue;
        if (ratio > limit && ratio <= scene::miter_limit)
            job.approximated("stroke-miterlimit", "a corner stayed pointed");
        if (ratio > limit || ratio <= scene::miter_limit) continue;
        const double outwards = cross(in, out) > 0 ? radius : -radius;
        const std::array points{corner, corner + left_of(in) * outwards,
                                corner + (in - out) * (ratio * radius / distance(in, out)),
                                corner + left_of(out) * outwards};
        tips.contours.push_back(scene::polyline(points, true));
    }
    if (tips.contours.empty()) return {};
    return as_fill(stroke, {std::move(tips)});
}

/// The group for a shape whose colours or visibility change; otherwise the one that it is in.
std::size_t group_for_changes(const graphics_state& state, conversion& job) {
    std::vector<scene::animation> changes;
    for (const auto& some : {state.style.fill.changes, state.style.stroke.changes, state.style.visibility_changes}) {
        if (some) changes.insert(changes.end(), some->begin(), some->end());
    }
    return changes.empty() ? state.group : job.add_group(state.group, std::move(changes), state.style.visible);
}

}  // namespace

void tree_walker::draw_shape(const element& own, const graphics_state& state) {
    if (!state.style.visible && !state.style.visibility_changes) return;
    const auto outline = geometry_of(own, state, job_);
    if (!outline) return;
    graphics_state inner = state;
    inner.group = group_for_changes(state, job_);
    paint_shape(*outline, own, inner);
}

void tree_walker::draw_text(const element& node, const graphics_state& state) {
    if (state.clipping) job_.approximated("clip-path", "text in a clip was taken as its box");
    for (text_run& run : lay_out_text(node, state, job_)) paint_text_run(std::move(run), node, state);
}

void tree_walker::draw_foreign_object(const element& node, const element& own, const graphics_state& state) {
    const scene::point corner = state.position(own, "x", "y"), size = state.position(own, "width", "height");
    if (state.clipping || size.x <= 0 || size.y <= 0) return;
    html_label label = lay_out_html(build_html_boxes(node, size, state, job_), corner);
    const auto shows = [&](const scene::geometry& outline) {
        return !hides_overflow(own) || bounds(outline).meets({corner, corner + size});
    };
    for (const auto& [area, color] : label.backgrounds) {
        if (!state.style.visible || !shows(area) || !(area.width > 0 && area.height > 0)) continue;
        add_mark({.geometry = transformed(area, state.placement)}, {.color = color}, area, state);
    }
    for (text_run& run : label.runs) {
        if (shows(run.text)) paint_text_run(std::move(run), own, state);
    }
}

void tree_walker::paint_text_run(text_run run, const element& own, const graphics_state& state) {
    constexpr double unseen_distortion = 1.125;
    if (!run.style.visible && !run.style.visibility_changes) return;
    graphics_state inner = state;
    inner.style = std::move(run.style);
    style& now = inner.style;
    if (now.styled_text) job_.approximated("text", "text was drawn in a plain sans-serif font");
    if (is_painted(now.stroke) && now.stroke_width > 0) {
        job_.left_out("text", "the outline of text");
        if (!is_painted(now.fill)) now.fill = now.stroke;
    }
    if (anisotropy(state.placement) > unseen_distortion || determinant(state.placement) < 0) {
        job_.approximated("text", "text was drawn without being squashed, slanted or mirrored");
    }
    const paint outline = std::exchange(now.stroke, {});
    inner.group = group_for_changes(inner, job_);
    if (now.stroke_width > 0 && is_near_white(now.fill) && is_painted(outline) && !is_near_white(outline)) {
        // White letters may show only by their outline, so a shadow takes its place.
        constexpr double shadow_offset = 0.06;  // in font sizes
        graphics_state shadowed = inner;
        shadowed.style.fill = outline;
        scene::text shadow = run.text;
        shadow.origin = shadow.origin + scene::point{shadow_offset, shadow_offset} * shadow.size;
        paint_shape(shadow, own, shadowed);
    }
    paint_shape(std::move(run.text), own, inner);
}

void tree_walker::paint_shape(const scene::geometry& outline, const element& own, const graphics_state& state) {
    const style& now = state.style;
    if (state.clipping) {
        const paint solid{.color = translucent_color{}};
        return add_mark({.geometry = transformed(outline, state.placement), .rule = now.clip_rule}, solid, outline,
                        state);
    }
    for (const paint_step step : now.paint_order) {
        if (step == paint_step::fill && is_painted(now.fill) && has_area(outline)) {
            add_mark(
                {.geometry = transformed(outline, state.placement), .alpha = now.fill_opacity, .rule = now.fill_rule},
                now.fill, outline, state);
        } else if (step == paint_step::stroke) {
            paint_stroke(outline, own, state);
        } else if (step == paint_step::markers && own.name != "rect") {
            if (const auto* lines = std::get_if<scene::path>(&outline)) draw_markers(*lines, state);
        }
    }
}

void tree_walker::paint_stroke(const scene::geometry& outline, const element& own, const graphics_state& state) {
    std::optional<mark> stroke = stroke_mark(outline, own, state, job_);
    if (!stroke) return;
    std::optional<mark> tips = miter_tips(*stroke, state.style.miter_limit, job_);
    add_mark(std::move(*stroke), state.style.stroke, outline, state);
    if (tips) add_mark(std::move(*tips), state.style.stroke, outline, state);
}

void tree_walker::add_mark(mark ink, const paint& source, const scene::geometry& outline, const graphics_state& state) {
    if (!has_usable_coordinates(ink, job_.geometry))
        return job_.left_out("coordinates", "a shape that reaches absurdly far");
    ink.group = state.group;
    auto color = source.current ? state.style.color : source.color;
    const bool asks_server = !source.server.empty() && job_.tracker.spend_text(source.server.size());
    if (const element* server = asks_server ? job_.find(source.server, ink.pen ? "stroke" : "fill") : nullptr) {
        if (server->name.ends_with("Gradient"))
            return paint_gradient(*server, std::move(ink), bounds(outline), state, job_);
        if (server->name == "pattern") return paint_pattern(*server, std::move(ink), bounds(outline), state);
        if (server->name == "solidColor") color = parse_color(property_of(*server, "solid-color"));
    }
    if (!color) return;
    ink.color = color->color;
    ink.alpha *= color->alpha;
    job_.marks.push_back(std::move(ink));
}

}  // namespace emskit::document
