#include "document/to_scene/setting.hpp"

#include "document/css.hpp"
#include "document/property_names.hpp"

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

std::optional<double> parse_distance(std::string_view text, const setting& here) {
    const auto size = parse_length(text);
    return size ? std::optional(here.resolve(*size, axis::diagonal)) : std::nullopt;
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

bool apply_pen_property(setting& here, std::string_view name, std::string_view value) {
    style& now = here.style;
    if (name == "stroke-width") return store(now.stroke_width, parse_distance(value, here));
    if (name == "stroke-linecap") return store(now.cap, look_up(line_caps, value));
    if (name == "stroke-linejoin") return store(now.join, look_up(line_joins, value));
    if (name == "stroke-miterlimit") return store(now.miter_limit, parse_number(value));
    if (name == "stroke-dashoffset") return store(now.dash_offset, parse_distance(value, here));
    if (name == "stroke-dasharray") now.dashes = value == "none" ? "" : value;
    if (name.starts_with("marker-")) {
        const std::string_view link = parse_url(value).value_or(url_value{}).target;
        if (name == "marker-start") now.marker_start = link;
        if (name == "marker-mid") now.marker_mid = link;
        if (name == "marker-end") now.marker_end = link;
    }
    return true;
}

bool apply_text_property(style& now, std::string_view name, std::string_view value) {
    // For a common sans-serif face.
    constexpr auto baselines = std::to_array<keyword<double>>({{"middle", 0.27},
                                                               {"central", 0.35},
                                                               {"mathematical", 0.4},
                                                               {"hanging", 0.72},
                                                               {"text-before-edge", 0.9},
                                                               {"text-after-edge", -0.2},
                                                               {"ideographic", -0.2}});
    constexpr std::string_view unsupported =
        "font-family font-weight font-style font-variant font-stretch text-decoration letter-spacing word-spacing "
        "writing-mode direction baseline-shift textLength";
    if (name == "text-anchor") return store(now.anchor, look_up(text_anchors, value));
    if (name == "dominant-baseline") now.baseline_drop = look_up(baselines, value).value_or(0);
    if (name == "xml:space") now.keeps_spaces = value == "preserve";
    if (is_one_of(name, unsupported) &&
        !is_one_of(value, "normal none 0 0px 400 sans-serif lr lr-tb ltr horizontal-tb baseline")) {
        now.styled_text = true;
    }
    return true;
}

}  // namespace

double setting::resolve(length size, axis along) const {
    double whole = scene::length(viewport) / std::numbers::sqrt2;
    if (along != axis::diagonal) whole = along == axis::x ? viewport.x : viewport.y;
    return user_units(size, whole, style.font_size);
}

std::optional<double> setting::measure(const element& node, std::string_view name, axis along) const {
    const auto size = parse_length(node.find(name).value_or(""));
    return size ? std::optional(resolve(*size, along)) : std::nullopt;
}

scene::point setting::position(const element& node, std::string_view x, std::string_view y) const {
    return {measure(node, x, axis::x).value_or(0), measure(node, y, axis::y).value_or(0)};
}

void restyle(setting& here, const element& node, const conversion& job) {
    style& now = here.style;
    // First, since other lengths may be in ems.
    store(now.font_size, parse_font_size(trimmed(node.find("font-size").value_or("")), now.font_size));
    for (const auto& [name, text] : node.attributes) {
        const std::string_view value = trimmed(text);
        if (value.empty() || value == "inherit" || value == "unset") continue;
        if (!apply_paint_property(now, name, value) || !apply_pen_property(here, name, value) ||
            !apply_text_property(now, name, value)) {
            job.unreadable(name, value);
        }
    }
    if (const std::string order = property_of(node, "paint-order"); !order.empty()) {
        now.stroke_first = order.find("stroke") < order.find("fill");
    }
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
