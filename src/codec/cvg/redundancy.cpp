#include "codec/cvg/redundancy.hpp"

#include <array>

#include "codec/cvg/references.hpp"
#include "codec/cvg/tables.hpp"
#include "codec/cvg/walk.hpp"
#include "document/color.hpp"
#include "document/css.hpp"
#include "document/keywords.hpp"

namespace emskit::cvg {
namespace {

using document::element;
using document::is_one_of;
using initial_value = document::keyword<std::string_view>;

constexpr auto inherited_initials = std::to_array<initial_value>({
    {"fill", "#000"},
    {"stroke", "none"},
    {"fill-opacity", "1"},
    {"fill-rule", "nonzero"},
    {"stroke-width", "1"},
    {"stroke-linecap", "butt"},
    {"stroke-linejoin", "miter"},
    {"stroke-miterlimit", "4"},
    {"stroke-dasharray", "none"},
    {"stroke-dashoffset", "0"},
    {"stroke-opacity", "1"},
    {"visibility", "visible"},
    {"clip-rule", "nonzero"},
    {"marker-start", "none"},
    {"marker-mid", "none"},
    {"marker-end", "none"},
    {"font-style", "normal"},
    {"font-weight", "normal"},
    {"font-variant", "normal"},
    {"font-stretch", "normal"},
    {"text-anchor", "start"},
    {"letter-spacing", "normal"},
    {"word-spacing", "normal"},
    {"shape-rendering", "auto"},
    {"color-rendering", "auto"},
    {"image-rendering", "auto"},
    {"color-interpolation", "sRGB"},
    {"color-interpolation-filters", "linearRGB"},
    {"font-size", ""},
    {"font-family", ""},
});

constexpr auto own_initials = std::to_array<initial_value>({
    {"opacity", "1"},
    {"display", "inline"},
    {"filter", "none"},
    {"clip-path", "none"},
    {"mask", "none"},
    {"stop-opacity", "1"},
    {"vector-effect", "none"},
    {"isolation", "auto"},
    {"mix-blend-mode", "normal"},
    {"attributeType", "auto"},
    {"enable-background", "accumulate"},
});

/// What each inherited property is known to be; empty where it is not known.
using inherited_values = std::array<std::string, inherited_initials.size()>;

/// One spelling for equal values; empty for a value that depends on where it stands.
std::string canonical(std::string_view value) {
    constexpr std::size_t longest = 64;
    if (const auto color = document::parse_color(value); color && color->alpha == 1)
        return document::format_color(color->color);
    if (const auto size = document::parse_length(value)) {
        const bool in_user_units = size->unit == document::length_unit::none || size->unit == document::length_unit::px;
        return in_user_units ? document::format_number(size->value) : "";
    }
    value = document::trimmed(value);
    const bool is_relative = is_one_of(value, "bolder lighter larger smaller wider narrower currentColor") ||
                             value.find_first_of("%(0123456789") != std::string_view::npos;
    return is_relative || value.size() > longest ? "" : std::string(value);
}

bool is_plain_shape(std::string_view name) { return is_one_of(name, "path rect circle ellipse line polyline polygon"); }

/// Whether a property can do nothing for a shape, whatever its value.
bool is_idle_on_shapes(std::string_view property) {
    if (property == "font-size") return false;  // lengths may be in em
    return property.starts_with("font-") || property.starts_with("text-") || property.starts_with("solid-") ||
           is_one_of(property,
                     "line-height letter-spacing word-spacing writing-mode direction baseline-shift dominant-baseline "
                     "white-space inline-size shape-padding block-progression overflow stop-color");
}

class redundancy_filter {
public:
    explicit redundancy_filter(const element& root) {
        walk(root, [&](const element& node) {
            if (const auto name = node.find("attributeName")) animated_.emplace(*name);
            has_markers_ = has_markers_ || (node.name == "marker" && node.find("id"));
            has_filters_ = has_filters_ || node.name == "filter";
        });
    }

    void filter(element& node, inherited_values known) const {
        if (node.kind != document::node_kind::element || is_one_of(node.name, "font-face foreignObject")) return;
        if (!is_animation(node.name)) drop_inherited(node, known);
        std::erase_if(node.attributes, [&](const auto& each) { return is_idle(node, each.name, each.value); });
        if (is_plain_shape(node.name)) drop_unused_paint(node, known);
        drop_default_geometry(node);
        filter_style(node);
        for (element& child : node.children) {
            // What is reused inherits from its user, and a glyph from its text.
            filter(child, child.find("id") || child.name == "font" ? inherited_values{} : known);
        }
    }

private:
    void drop_inherited(element& node, inherited_values& known) const {
        for (std::size_t i = 0; i < known.size(); ++i) {
            const std::string_view name = inherited_initials[i].name;
            const auto written = node.find(name);
            std::string value = written.value_or("inherit") == "inherit" ? known[i] : canonical(*written);
            if (animated_.contains(name)) value.clear();
            if (written == "inherit" || (!value.empty() && value == known[i])) node.erase(name);
            known[i] = std::move(value);
        }
    }

    [[nodiscard]] bool is_idle(const element& node, std::string_view name, std::string_view value) const {
        if (name.starts_with("-inkscape") || (name == "enable-background" && !has_filters_)) return true;
        if (is_plain_shape(node.name) && is_idle_on_shapes(name)) return true;
        const auto initial = document::look_up(own_initials, name);
        return initial && *initial == canonical(value);
    }

    void drop_unused_paint(element& shape, const inherited_values& known) const {
        if (has_markers_) return;  // they are scaled by the stroke, and may use the paint
        for (std::size_t i = 0; i < 2; ++i) {
            if (known[i] != "none") continue;
            const std::string prefix = std::string(inherited_initials[i].name) + '-';
            std::erase_if(shape.attributes, [&](const auto& each) { return each.name.starts_with(prefix); });
        }
    }

    void drop_default_geometry(element& node) const {
        const bool cornered = is_one_of(node.name, "rect use image text"),
                   centered = is_one_of(node.name, "circle ellipse");
        std::erase_if(node.attributes, [&](const auto& each) {
            return ((cornered && is_one_of(each.name, "x y")) || (centered && is_one_of(each.name, "cx cy"))) &&
                   canonical(each.value) == "0";
        });
        if (node.name == "svg") {
            std::erase_if(node.attributes, [](const auto& each) {
                if (is_one_of(each.name, "width height")) return each.value == "100%";
                return is_one_of(each.name, "x y") && canonical(each.value) == "0";
            });
        }
        if (node.name != "rect" || animated_.contains("rx") || animated_.contains("ry")) return;
        const std::string radius = canonical(node.find("rx").value_or(""));
        if (!radius.empty() && radius == canonical(node.find("ry").value_or(""))) node.erase("ry");
        if (radius == "0" && !node.find("ry")) node.erase("rx");
    }

    void filter_style(element& node) const {
        auto declarations = document::parse_declarations(node.find("style").value_or(""));
        std::erase_if(declarations, [&](const auto& each) { return is_idle(node, each.property, each.value); });
        if (declarations.empty()) return node.erase("style");
        node.set("style", document::format_declarations(declarations));
    }

    name_set animated_;
    bool has_markers_ = false;
    bool has_filters_ = false;
};

}  // namespace

void drop_redundant_attributes(element& root) {
    inherited_values initial;
    std::ranges::transform(inherited_initials, initial.begin(),
                           [](const initial_value& each) { return std::string(each.value); });
    redundancy_filter(root).filter(root, std::move(initial));
}

}  // namespace emskit::cvg
