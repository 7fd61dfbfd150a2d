#include "codec/cvg/root.hpp"

#include "codec/cvg/references.hpp"
#include "codec/cvg/styles.hpp"
#include "codec/cvg/value_writer.hpp"
#include "codec/cvg/walk.hpp"
#include "core/sentence.hpp"
#include "document/css.hpp"
#include "document/excerpt.hpp"
#include "document/keywords.hpp"

namespace emskit::cvg {
namespace {

using document::attribute;
using document::element;
using document::is_one_of;

std::optional<double> absolute_side(const element& root, std::string_view name) {
    const auto side = document::parse_length(root.find(name).value_or(""));
    const double units = side ? document::user_units(*side, 0) : 0;
    return units > 0 && std::isfinite(units) ? std::optional(units) : std::nullopt;
}

std::optional<document::view_box> stated_box(const element& root) {
    const auto box = document::parse_view_box(root.find("viewBox").value_or(""));
    return box && box->width > 0 && box->height > 0 ? box : std::nullopt;
}

/// CVG has only `xMidYMid` and `none`. Any other alignment becomes the `viewBox` that shows the same.
void resolve_alignment(element& root) {
    const auto ratio = document::parse_aspect_ratio(root.find("preserveAspectRatio").value_or(""));
    const auto box = stated_box(root);
    const auto width = absolute_side(root, "width"), height = absolute_side(root, "height");
    if (!ratio || !box || !width || !height || !ratio->preserved || ratio == document::aspect_ratio{}) return;
    const double across = *width / box->width, down = *height / box->height;
    const double scale = ratio->slice ? std::max(across, down) : std::min(across, down);
    const auto start = [](document::alignment side, double spare) { return spare * static_cast<int>(side) / 2; };
    set_view_box(root, {box->x + start(ratio->x, box->width - *width / scale),
                        box->y + start(ratio->y, box->height - *height / scale), *width / scale, *height / scale});
    root.erase("preserveAspectRatio");
}

void resolve_font_units(element& root) {
    for (auto& [name, value] : root.attributes) {
        const auto size = is_one_of(name, "width height x y") ? document::parse_length(value) : std::nullopt;
        if (size && std::ranges::count(unit_types(), size->unit, &unit_type::unit) == 0) {
            value = document::format_number(document::user_units(*size, 0));
        }
    }
}

/// `currentColor` is the root's own colour for as long as nothing below changes that.
void resolve_current_color(element& root) {
    const auto changes_color = [&](const element& node) {
        if (&node == &root) return false;
        return node.find("color") || node.find("attributeName") == "color" ||
               node.kind == document::node_kind::markup ||
               std::ranges::count(document::parse_declarations(node.find("style").value_or("")), "color",
                                  &document::declaration::property) > 0;
    };
    const std::string color(root.find("color").value_or("black"));
    if (has_sheet(root) || contains(root, changes_color)) return;
    for (auto& [name, value] : root.attributes) {
        if (is_one_of(name, "fill stroke") && document::lower_case(document::trimmed(value)) == "currentcolor")
            value = color;
    }
}

bool is_coded_global(const attribute& each) {
    if (each.name == "style" || is_shorthand(each.name)) return false;
    const coded_field* global = find_field(global_attributes(), each.name);
    return global ? value_writer({}).code(global->value, each.value, {}, need::global).has_value()
                  : is_coded_property(each);
}

/// What the root could not keep, and where it goes.
class root_lowering {
public:
    root_lowering(element& root, warning_sink warnings) : root_(root), warnings_(warnings) {}

    void run() {
        const bool selectable = has_sheet(root_);
        const bool referenced = referenced_ids(root_).contains(root_.find("id").value_or(" "));
        std::erase_if(root_.attributes, [&](const attribute& each) {
            if (is_coded_global(each)) return false;
            if (each.name == "style") {
                sort_declarations(each.value);
            } else if ((each.name == "class" && selectable) || (each.name == "id" && referenced)) {
                wrapper_.attributes.push_back(each);
            } else if (is_inherited(each.name) || is_one_of(each.name, "xml:space xml:lang")) {
                if (each.value != "inherit") inherited_.push_back(each);
            } else {
                drop(each.name);
            }
            return true;
        });
        hand_down();
    }

private:
    void drop(std::string_view name) const {
        warnings_.add({errc::unsupported, document::excerpt(name),
                       "the root element cannot carry this in CVG, so it was left out"});
    }

    void sort_declarations(std::string_view style) {
        auto declarations = document::parse_declarations(style);
        std::erase_if(declarations, [&](const document::declaration& each) {
            const std::string& name = each.property;
            if (document::is_presentation_attribute(name) || is_inherited(name) || is_shorthand(name) ||
                name.starts_with("--"))
                return false;
            drop(name);
            return true;
        });
        if (!declarations.empty()) wrapper_.set("style", document::format_declarations(declarations));
    }

    /// Each child takes a copy, which keeps the tree as it is; a group takes what cannot be copied, or not cheaply.
    void hand_down() {
        constexpr std::size_t most_copied = 1 << 16;
        std::size_t size = 0;
        for (const attribute& each : inherited_) size += each.name.size() + each.value.size();
        const bool has_markup = std::ranges::count(root_.children, document::node_kind::markup, &element::kind) > 0;
        if (wrapper_.attributes.empty() && size * root_.children.size() <= most_copied && (size == 0 || !has_markup)) {
            for (element& child : root_.children) copy_to(child);
            return;
        }
        std::ranges::move(inherited_, std::back_inserter(wrapper_.attributes));
        wrapper_.children = std::exchange(root_.children, {});
        root_.children.push_back(std::move(wrapper_));
    }

    void copy_to(element& child) const {
        if (child.kind != document::node_kind::element || is_animation(child.name) ||
            is_one_of(child.name, "title desc metadata style script")) {
            return;
        }
        for (const auto& [name, value] : inherited_) {
            const bool matters =
                !name.starts_with("xml:") || contains(child, [](const element& node) { return node.name == "text"; });
            if (matters && child.find(name).value_or("inherit") == "inherit") child.set(name, value);
        }
    }

    element& root_;
    warning_sink warnings_;
    attribute_list inherited_;
    element wrapper_{.name = "g"};
};

}  // namespace

document::view_box envelope_of(const element& root) {
    constexpr double default_side = 128;
    return stated_box(root).value_or(document::view_box{0, 0, absolute_side(root, "width").value_or(default_side),
                                                        absolute_side(root, "height").value_or(default_side)});
}

bool has_envelope(const element& root) {
    return root.find("viewBox") || (absolute_side(root, "width") && absolute_side(root, "height"));
}

void set_view_box(element& root, const document::view_box& box) {
    using document::format_number;
    root.set("viewBox", sentence(format_number(box.x), ' ', format_number(box.y), ' ', format_number(box.width), ' ',
                                 format_number(box.height)));
}

void lower_root(element& root, std::span<const attribute_list> definitions, warning_sink warnings) {
    resolve_alignment(root);
    resolve_font_units(root);
    const auto sets_color = [](const attribute_list& style) {
        return std::ranges::count(style, "color", &attribute::name) > 0;
    };
    if (std::ranges::none_of(definitions, sets_color)) resolve_current_color(root);
    root_lowering(root, warnings).run();
}

}  // namespace emskit::cvg
