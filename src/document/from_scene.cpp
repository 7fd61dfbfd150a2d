#include <cmath>
#include <ranges>

#include <emskit/document/convert.hpp>

#include "core/try.hpp"
#include "document/color.hpp"
#include "document/keywords.hpp"
#include "document/page_check.hpp"
#include "document/shape_writer.hpp"
#include "document/smil_writer.hpp"
#include "document/values.hpp"

namespace emskit::document {
namespace {

/// What the groups around a node ask of its own element.
struct inherited_animations {
    std::vector<const scene::animation*> tints;  ///< Weakest first.
    const scene::animation* scaling = nullptr;   ///< The innermost.
    double scaling_at_start = 1;
    double scale = 1;  ///< Of all the poses at time 0.
};

/// Enough for a hundred-thousandth of the picture, or better.
int decimals_for(const scene::picture& picture) {
    constexpr double significant_digits = 5, most = 15;
    const double magnitude = std::floor(std::log10(std::max(picture.width, picture.height)));
    return static_cast<int>(std::clamp(significant_digits - magnitude, 0.0, most));
}

/// Moves a property up to the parent when all the children that it affects agree on it.
void hoist(element& parent, std::string_view property) {
    const bool pen_detail = property.starts_with("stroke-"), font_detail = property.starts_with("font-");
    std::optional<std::string_view> common;
    std::size_t sharers = 0;
    for (const element& child : parent.children) {
        if (is_one_of(child.name, "title metadata animate animateTransform")) continue;
        const auto value = child.find(property);
        if (!value && pen_detail && (child.name == "g" || !child.find("stroke"))) continue;
        if (!value && font_detail && child.name != "text") continue;
        if (!value || (common && value != common)) return;
        common = value;
        ++sharers;
    }
    if (sharers < 2) return;
    parent.set(property, std::string(*common));
    for (element& child : parent.children) child.erase(property);
}

void hoist_shared_properties(element& parent) {
    for (const char* property :
         {"fill", "stroke-width", "stroke-linecap", "stroke-linejoin", "stroke", "font-family"}) {
        hoist(parent, property);
    }
}

class page_writer {
public:
    explicit page_writer(int decimals) : decimals_(decimals) {}

    void append(element& parent, const std::vector<scene::node>& nodes, const inherited_animations& outer) const {
        for (const scene::node& child : nodes) {
            parent.children.push_back(std::visit([&](const auto& kind) { return written(kind, outer); }, child));
        }
        hoist_shared_properties(parent);
    }

private:
    [[nodiscard]] element written(scene::shape drawn, const inherited_animations& outer) const {
        // SVG's transforms scale the pen, and a scene's poses do not.
        if (drawn.stroke) {
            drawn.stroke->width /= outer.scale;
            for (double& dash : drawn.stroke->dashes) dash /= outer.scale;
        }
        element tag = shape_element(drawn, decimals_);
        if (drawn.stroke && outer.scaling != nullptr) {
            animate_pen(tag, *outer.scaling, drawn.stroke->width * outer.scaling_at_start, decimals_);
        }
        for (const scene::animation* tints : outer.tints) animate_colors(tag, drawn, *tints);
        return tag;
    }

    [[nodiscard]] element written(const scene::group& source, inherited_animations inner) const {
        std::vector<const scene::animation*> poses;
        for (const scene::animation& change : source.animations | std::views::reverse) {
            if (std::holds_alternative<scene::track<scene::tint>>(change.key_frames)) {
                inner.tints.insert(inner.tints.begin(), &change);
            }
            if (std::holds_alternative<scene::track<scene::pose>>(change.key_frames)) poses.push_back(&change);
            if (changes_scale(change)) {
                inner.scaling = &change;
                inner.scaling_at_start = opening_scale(change);
                inner.scale *= inner.scaling_at_start;
            }
        }
        element tag{.name = "g"};
        append(tag, source.children, inner);
        for (const scene::animation* change : poses | std::views::reverse) {
            if (change != poses.back()) tag = wrapped(std::move(tag));
            animate_placement(tag, *change, decimals_);
        }
        animate_display(tag, source);
        return tag;
    }

    static element wrapped(element inner) {
        element outer{.name = "g"};
        outer.children.push_back(std::move(inner));
        return outer;
    }

    int decimals_;
};

void append_credits(element& root, const scene::picture& picture) {
    if (!picture.title.empty()) root.children.push_back({.name = "title", .children = {text_node(picture.title)}});
    if (picture.author.empty()) return;
    root.set("xmlns:dc", "http://purl.org/dc/elements/1.1/");
    const element creator{.name = "dc:creator", .children = {text_node(picture.author)}};
    root.children.push_back({.name = "metadata", .children = {creator}});
}

}  // namespace

result<element> from_scene(const scene::picture& picture, std::size_t page) {
    EMSKIT_CHECK(check_page(picture, page));
    const int decimals = decimals_for(picture);
    const std::string width = format_number(picture.width, decimals), height = format_number(picture.height, decimals);
    element root{.name = "svg",
                 .attributes = {{"width", width}, {"height", height}, {"viewBox", "0 0 " + width + ' ' + height}}};
    append_credits(root, picture);
    if (const auto background = picture.pages[page].background) {
        root.children.push_back(
            {.name = "rect",
             .attributes = {{"width", width}, {"height", height}, {"fill", format_color(*background)}}});
    }
    page_writer(decimals).append(root, picture.pages[page].nodes, {});
    return root;
}

}  // namespace emskit::document
