#include "codec/cvg/rescale.hpp"

#include <cmath>

#include "codec/cvg/path_coding.hpp"
#include "codec/cvg/root.hpp"
#include "codec/cvg/tables.hpp"
#include "codec/cvg/walk.hpp"
#include "document/keywords.hpp"

namespace emskit::cvg {
namespace {

using document::element;
using document::is_one_of;

/// Enough that a length sent as text is good to a hundredth of a step, and stays short.
constexpr int rescaled_decimals = 2;

std::optional<std::string> scaled_lengths(std::string_view text, double factor) {
    const auto lengths = document::parse_lengths(text);
    if (!lengths) return text == "none" ? std::optional<std::string>(text) : std::nullopt;
    std::string out;
    for (const document::length& each : *lengths) {
        if (each.unit != document::length_unit::none && each.unit != document::length_unit::px) return {};
        const double value = each.value * factor;
        const int more_when_small = std::abs(value) < 1 ? 2 : 0;
        out.append(out.empty() ? "" : " ").append(document::format_number(value, rescaled_decimals + more_when_small));
    }
    return out;
}

std::string scaled_path(std::string_view text, double factor) {
    auto commands = document::parse_path_data(text).commands;
    for (document::path_command& command : commands) {
        for (std::size_t i = 0; i < document::argument_count(command.letter); ++i) {
            if (!is_arc_flag(command.letter, i) && !is_arc_angle(command.letter, i)) command.arguments[i] *= factor;
        }
    }
    return document::format_path_data(commands);
}

std::optional<std::string> scaled_transform(std::string_view text, double factor) {
    auto items = document::parse_transform_list(text);
    if (!items) return {};
    for (auto& [kind, arguments] : *items) {
        for (std::size_t i = 0; i < arguments.size(); ++i) {
            constexpr double scales = 1000;
            if (argument_quantity(kind, i) == quantity::space)
                arguments[i] = std::round(arguments[i] * factor * scales) / scales;
        }
    }
    return document::format_transform_list(*items);
}

bool has_no_length(std::string_view name) {
    const coded_field* property = find_field(style_properties(), name);
    if (property && property->value.form != coding::text) return true;
    return is_one_of(name, "id xlink:href viewBox preserveAspectRatio font-family xml:space rotate");
}

std::optional<std::string> scaled_value(const document::attribute& each, double factor) {
    const auto& [name, value] = each;
    if (name == "d") return scaled_path(value, factor);
    if (name == "transform") return scaled_transform(value, factor);
    if (is_one_of(name, geometry_attributes) ||
        is_one_of(name, "points stroke-width stroke-dasharray stroke-dashoffset font-size")) {
        return scaled_lengths(value, factor);
    }
    return has_no_length(name) ? std::optional(value) : std::nullopt;
}

bool scale_all(element& node, double factor, bool is_root) {
    if (node.kind == document::node_kind::text) return true;
    if (!is_root &&
        !is_one_of(node.name, "g defs use a path rect circle ellipse line polyline polygon text tspan title desc"))
        return false;
    for (document::attribute& each : node.attributes) {
        if (is_root && each.name == "transform") return false;
        if (is_root && is_one_of(each.name, "x y width height")) continue;  // these lie outside the viewBox
        auto value = scaled_value(each, factor);
        if (!value) return false;
        each.value = std::move(*value);
    }
    return std::ranges::all_of(node.children, [&](element& child) { return scale_all(child, factor, false); });
}

/// Whether the initial value of a property is in use on some element that `needs` it.
template <class Test>
bool relies_on_initial(const element& node, std::string_view property, const Test& needs) {
    // What is reused is also checked where it stands, which errs on the safe side.
    if (node.find(property)) return false;
    return needs(node) || std::ranges::any_of(node.children, [&](const element& child) {
               return relies_on_initial(child, property, needs);
           });
}

}  // namespace

std::optional<element> rescaled(element root, double side) {
    const document::view_box box = envelope_of(root);
    const double factor = side / std::max(box.width, box.height);
    const bool stroked =
        contains(root, [](const element& node) { return node.find("stroke").value_or("none") != "none"; });
    const auto is_text = [](const element& node) { return node.name == "text" || node.name == "use"; };
    const auto is_leaf = [](const element& node) { return !is_one_of(node.name, "svg g defs a"); };
    if (stroked && relies_on_initial(root, "stroke-width", is_leaf)) root.set("stroke-width", "1");
    if (contains(root, [](const element& node) { return node.name == "text"; }) &&
        relies_on_initial(root, "font-size", is_text)) {
        root.set("font-size", document::format_number(document::default_font_size));
    }
    if (!scale_all(root, factor, true)) return {};
    set_view_box(root, {box.x * factor, box.y * factor, box.width * factor, box.height * factor});
    return root;
}

}  // namespace emskit::cvg
