#include "codec/wvg/figure.hpp"

#include "codec/common/pens.hpp"
#include "codec/wvg/colors.hpp"
#include "codec/wvg/structure.hpp"
#include "core/overloaded.hpp"
#include "scene/flatten.hpp"
#include "scene/path.hpp"
#include "scene/transform.hpp"
#include "text/unicode.hpp"

namespace emskit::wvg {

namespace {

/// A carriage return starts a new line; other control characters are ignored.
std::vector<std::string> lines_of(std::string_view content) {
    constexpr char32_t first_upper_control = 0x7F, last_upper_control = 0x9F;
    std::vector<std::string> lines(1);
    for (const char32_t character : to_code_points(content)) {
        const bool is_control =
            character < U' ' || (character >= first_upper_control && character <= last_upper_control);
        if (character == U'\r') lines.emplace_back();
        if (!is_control) append_utf8(lines.back(), character);
    }
    return lines;
}

std::vector<scene::geometry> parts_of(const text& drawn, const space& coordinates) {
    constexpr double line_pitch = 1.2;
    const double size = drawn.size * coordinates.units(drawn.head.resolution).y;
    std::vector<scene::geometry> parts{scene::rectangle{}};
    scene::point far_corner;
    double top = 0;
    for (std::string& words : lines_of(drawn.content)) {
        if (!words.empty() && size > 0) {
            parts.emplace_back(scene::text{std::move(words), {0, top + text_ascent * size}, size});
            far_corner = {std::max(far_corner.x, scene::bounds(parts.back()).high.x), top + size};
        }
        top += line_pitch * size;
    }
    if (parts.size() == 1) return {};
    parts.front() = scene::rectangle{.center = far_corner / 2, .width = far_corner.x, .height = far_corner.y};
    const auto placement =
        scene::translation(coordinates.place(drawn.top_left)) * scene::rotation(coordinates.degrees(drawn.angle));
    for (scene::geometry& part : parts) part = scene::transformed(part, placement);
    return parts;
}

/// SVG would draw nothing for such a rectangle or ellipse, where WVG still strokes it.
bool is_flattened_box(const scene::geometry& outline) {
    return std::visit(
        [](const auto& each) {
            if constexpr (requires { each.width; }) return each.width == 0 || each.height == 0;
            return false;
        },
        outline);
}

bool is_dot(const scene::geometry& outline) {
    const scene::box extent = scene::bounds(outline);
    return extent.low == extent.high;
}

scene::geometry placed(const scene::geometry& part, const scene::matrix& placement, bool dashed) {
    const bool moved = placement != scene::matrix{};
    // Only a path keeps where its dashes start, and which way they run, through any transform.
    if (moved && dashed) return scene::transformed(scene::to_path(part), placement);
    scene::geometry outline = moved ? scene::transformed(part, placement) : part;
    if (is_flattened_box(outline)) return scene::to_path(outline);
    return outline;
}

template <class Value>
std::optional<Value> first_of(const std::optional<Value>& first, const std::optional<Value>& second) noexcept {
    return first ? first : second;
}

}  // namespace

std::optional<figure> figure_of(const element& any, const space& coordinates) {
    const basic_head* head = head_of(any);
    if (head == nullptr) return std::nullopt;
    figure made{.style = head->attributes.value_or(attributes{})};
    std::visit(overloaded{
                   [&](const line& drawn) {
                       scene::path outline;
                       outline.contours.push_back(coordinates.contour_of(drawn));
                       made.parts.emplace_back(std::move(outline));
                       made.closes_when_filled = !drawn.vertices.empty();
                   },
                   [&](const simple_shape& drawn) { made.parts.push_back(coordinates.geometry_of(drawn)); },
                   [&](const special_shape& drawn) {
                       made.parts.emplace_back(coordinates.path_of(drawn));
                       const auto* pointed = std::get_if<star>(&drawn.form);
                       made.is_spokes = pointed != nullptr && pointed->tip == 0;
                   },
                   [&](const text& drawn) {
                       made.parts = parts_of(drawn, coordinates);
                       made.is_text = true;
                   },
                   [](const auto&) {},
               },
               any);
    return made;
}

overrides stacked(const overrides& outer, const overrides& inner) noexcept {
    return {first_of(outer.type, inner.type), first_of(outer.width, inner.width),
            first_of(outer.line_color, inner.line_color), first_of(outer.filled, inner.filled),
            first_of(outer.fill_color, inner.fill_color)};
}

void painter::paint(const figure& drawn, const scene::matrix& placement, const overrides& replaced,
                    std::vector<scene::node>& out) const {
    const attributes& own = drawn.style;
    const overrides style = stacked(replaced, {own.type, own.width, own.line_color, own.filled, own.fill_color});
    const scene::color ink = color_or(colors_, first_of(style.line_color, colors_.line), scene::black);
    std::optional<scene::fill> fill;
    if (*style.filled && !drawn.is_spokes)
        fill = scene::fill{color_or(colors_, first_of(style.fill_color, colors_.fill), scene::black)};
    std::optional<scene::stroke> stroke;
    if (*style.width != line_width::none && !drawn.is_text) stroke = pen(*style.width, *style.type, ink);
    const bool dashed = stroke && !stroke->dashes.empty();

    for (const scene::geometry& part : drawn.parts) {
        const bool is_text_line = std::holds_alternative<scene::text>(part);
        if (!is_text_line && !fill && !stroke) continue;
        scene::shape made{placed(part, placement, dashed), is_text_line ? scene::fill{ink} : fill, stroke};
        if (dashed && is_dot(made.geometry)) made.stroke->dashes.clear();
        if (fill && drawn.closes_when_filled) std::get<scene::path>(made.geometry).contours.front().closed = true;
        out.emplace_back(std::move(made));
    }
}

scene::stroke painter::pen(line_width width, line_type type, scene::color ink) const {
    scene::stroke made{.color = ink,
                       .width = codec::pen_shares[static_cast<std::size_t>(width)] * area_.shorter_side()};
    if (type == line_type::dashed) made.dashes = codec::dashed_pattern(made.width);
    if (type == line_type::dotted) made.dashes = codec::dotted_pattern(made.width);
    return made;
}

}  // namespace emskit::wvg
