#include "document/to_scene/graphics_state.hpp"

#include "document/css.hpp"
#include "document/property_names.hpp"
#include "scene/font_metrics.hpp"

namespace emskit::document {
namespace {

/// Stores a value if it could be read, and says whether it could.
template <class Field, class Value>
bool store(Field& field, const std::optional<Value>& value) {
    if (value) field = *value;
    return value.has_value();
}

std::optional<double> parse_alpha(std::string_view text) {
    const auto share = parse_share(text);
    return share ? std::optional(std::clamp(*share, 0.0, 1.0)) : std::nullopt;
}

std::optional<paint> parse_paint(std::string_view text, const style& inherited) {
    paint parsed;
    if (const auto url = parse_url(text)) {
        parsed.server = url->target;
        text = url->fallback.empty() ? "none" : url->fallback;
    }
    const std::string word = lower_case(text);
    if (word == "context-fill") return inherited.context_fill;
    if (word == "context-stroke") return inherited.context_stroke;
    parsed.current = word == "currentcolor";
    parsed.color = parse_color(text);
    if (!parsed.color && !parsed.current && word != "none") return {};
    return parsed;
}

std::optional<double> parse_font_size(std::string_view text, double inherited) {
    constexpr double step = 1.2;
    constexpr auto named = std::to_array<keyword<double>>({{"xx-small", 9},
                                                           {"x-small", 10},
                                                           {"small", 13},
                                                           {"medium", 16},
                                                           {"large", 18},
                                                           {"x-large", 24},
                                                           {"xx-large", 32}});
    if (text == "larger") return inherited * step;
    if (text == "smaller") return inherited / step;
    const auto size = parse_length(text);
    if (size && size->value >= 0) return user_units(*size, inherited, inherited);
    return look_up(named, text);
}

std::optional<double> parse_distance(std::string_view text, const graphics_state& state) {
    const auto size = parse_length(text);
    return size ? std::optional(state.resolve(*size, axis::diagonal)) : std::nullopt;
}

/// Each of these applies the properties that it knows, and gives false for a value that it cannot read.
bool apply_paint_property(style& now, std::string_view name, std::string_view value) {
    if (name == "fill") return store(now.fill, parse_paint(value, now));
    if (name == "stroke") return store(now.stroke, parse_paint(value, now));
    if (name == "color") return store(now.color, parse_color(value)) || lower_case(value) == "currentcolor";
    if (name == "fill-opacity") return store(now.fill_opacity, parse_alpha(value));
    if (name == "stroke-opacity") return store(now.stroke_opacity, parse_alpha(value));
    if (name == "fill-rule") return store(now.fill_rule, look_up(fill_rules, value));
    if (name == "clip-rule") return store(now.clip_rule, look_up(fill_rules, value));
    if (name == "visibility") {
        now.visible = !is_one_of(value, "hidden collapse");
        now.visibility_changes.reset();
    }
    return true;
}

bool apply_pen_property(graphics_state& state, std::string_view name, std::string_view value) {
    style& now = state.style;
    if (name == "stroke-width") return store(now.stroke_width, parse_distance(value, state));
    if (name == "stroke-linecap") return store(now.cap, look_up(line_caps, value));
    if (name == "stroke-linejoin") return store(now.join, look_up(line_joins, value));
    if (name == "stroke-miterlimit") return store(now.miter_limit, parse_number(value));
    if (name == "stroke-dashoffset") return store(now.dash_offset, parse_distance(value, state));
    if (name == "stroke-dasharray") now.dashes = value == "none" ? "" : value;
    if (name.starts_with("marker-")) {
        const std::string_view link = parse_url(value).value_or(url_value{}).target;
        if (name == "marker-start") now.marker_start = link;
        if (name == "marker-mid") now.marker_mid = link;
        if (name == "marker-end") now.marker_end = link;
    }
    return true;
}

/// The steps that are named come first, and the rest follow in their usual order (SVG 2, 13.8).
std::array<paint_step, 3> parse_paint_order(std::string_view text) {
    constexpr auto names = std::to_array<keyword<paint_step>>(
        {{"fill", paint_step::fill}, {"stroke", paint_step::stroke}, {"markers", paint_step::markers}});
    std::array order = style{}.paint_order;
    std::ranges::stable_sort(order, {}, [&](paint_step step) { return text.find(name_in(names, step)); });
    return order;
}

/// How far the alphabetic baseline lies below the named one, in font sizes, as browsers place it.
std::optional<double> parse_baseline(std::string_view name) {
    using scene::font_ascent, scene::font_descent;
    constexpr auto baselines = std::to_array<keyword<double>>({{"alphabetic", 0},
                                                               {"middle", scene::font_x_height / 2},
                                                               {"central", (font_ascent - font_descent) / 2},
                                                               {"mathematical", font_ascent / 2},
                                                               {"hanging", 0.8 * font_ascent},
                                                               {"before-edge", font_ascent},
                                                               {"text-before-edge", font_ascent},
                                                               {"after-edge", -font_descent},
                                                               {"text-after-edge", -font_descent},
                                                               {"ideographic", -font_descent}});
    return look_up(baselines, name);
}

/// Upwards, in user units.
double parse_baseline_shift(std::string_view text, double font_size) {
    constexpr double superscript = 0.4, subscript = -0.2;
    if (is_one_of(text, "sub super")) return (text == "super" ? superscript : subscript) * font_size;
    return user_units(parse_length(text).value_or(length{}), font_size, font_size);
}

/// Whether a property asks for lettering other than the plain reference font.
bool changes_lettering(std::string_view name, std::string_view value) {
    if (name == "font-family") {
        const auto families = split(value, ",'\"");
        return !families.empty() && families.front() != scene::reference_font && families.front() != "sans-serif";
    }
    return is_one_of(name,
                     "font-weight font-style font-variant font-stretch text-decoration letter-spacing word-spacing "
                     "textLength") &&
           !is_one_of(value, "normal none 0 0px 0em 400");
}

bool apply_text_property(style& now, std::string_view name, std::string_view value) {
    if (name == "text-anchor") return store(now.anchor, look_up(text_anchors, value));
    if (name == "dominant-baseline") now.baseline_drop = parse_baseline(value).value_or(0);
    if (name == "baseline-shift") now.baseline_shift += parse_baseline_shift(value, now.font_size);
    if (name == "direction") now.right_to_left = value == "rtl";
    if (name == "writing-mode") now.vertical_text = value.starts_with("tb") || value.starts_with("vertical");
    if (name == "xml:space") now.keeps_spaces = value == "preserve";
    if (changes_lettering(name, value)) now.styled_text = true;
    return true;
}

}  // namespace

bool have_same_lettering(const style& a, const style& b) {
    const auto same_paint = [&](const paint& first, const paint& second) {
        return (first.current ? a.color : first.color) == (second.current ? b.color : second.color) &&
               first.server == second.server && first.changes == second.changes;
    };
    return same_paint(a.fill, b.fill) && same_paint(a.stroke, b.stroke) && a.fill_opacity == b.fill_opacity &&
           a.font_size == b.font_size && a.baseline_drop == b.baseline_drop && a.baseline_shift == b.baseline_shift &&
           a.visible == b.visible && a.visibility_changes == b.visibility_changes && a.keeps_spaces == b.keeps_spaces;
}

double graphics_state::resolve(length size, axis along) const {
    double whole = scene::length(viewport) / std::numbers::sqrt2;
    if (along != axis::diagonal) whole = along == axis::x ? viewport.x : viewport.y;
    return user_units(size, whole, style.font_size);
}

std::optional<double> graphics_state::measure(const element& node, std::string_view name, axis along) const {
    const auto size = parse_length(node.find(name).value_or(""));
    return size ? std::optional(resolve(*size, along)) : std::nullopt;
}

scene::point graphics_state::position(const element& node, std::string_view x, std::string_view y) const {
    return {measure(node, x, axis::x).value_or(0), measure(node, y, axis::y).value_or(0)};
}

void apply_properties(graphics_state& state, const element& node, const conversion& job) {
    style& now = state.style;
    // First, since other lengths may be in ems.
    store(now.font_size, parse_font_size(trimmed(node.find("font-size").value_or("")), now.font_size));
    for (const auto& [name, text] : node.attributes) {
        const std::string_view value = trimmed(text);
        if (value.empty() || value == "inherit" || value == "unset") continue;
        if (!apply_paint_property(now, name, value) || !apply_pen_property(state, name, value) ||
            !apply_text_property(now, name, value)) {
            job.unreadable(name, value);
        }
    }
    if (const std::string order = property_of(node, "paint-order"); !order.empty()) {
        now.paint_order = parse_paint_order(order);
    }
    if (is_one_of(node.name, "text tspan textPath")) {
        store(now.baseline_drop, parse_baseline(trimmed(node.find("alignment-baseline").value_or(""))));
    }
    constexpr auto alignments =
        std::to_array<keyword<double>>({{"left", 0}, {"start", 0}, {"center", 0.5}, {"right", 1}, {"end", 1}});
    store(now.text_align, look_up(alignments, property_of(node, "text-align")));
    if (property_of(node, "white-space").starts_with("pre")) now.keeps_spaces = true;
}

std::string property_of(const element& node, std::string_view name) {
    const std::string_view text = node.find("style").value_or("");
    if (text.find(name) != std::string_view::npos) {
        for (declaration& each : parse_declarations(text)) {
            if (each.property == name) return std::move(each.value);
        }
    }
    return std::string(trimmed(node.find(name).value_or("")));
}

double alpha_of(const element& node, std::string_view name) {
    return parse_alpha(node.find(name).value_or("")).value_or(1);
}

}  // namespace emskit::document
