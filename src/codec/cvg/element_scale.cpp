#include "codec/cvg/element_scale.hpp"

#include <cmath>

#include "codec/cvg/root.hpp"
#include "codec/cvg/tables.hpp"
#include "codec/cvg/walk.hpp"
#include "document/keywords.hpp"
#include "scene/vector.hpp"

namespace emskit::cvg {
namespace {

using document::element;
using document::transform_kind;

/// How far a transform moves the origin, at most.
double shift_of(const document::transform_item& item) {
    double squares = 0;
    for (std::size_t i = 0; i < item.arguments.size(); ++i) {
        if (argument_quantity(item.kind, i) == quantity::space) squares += item.arguments[i] * item.arguments[i];
    }
    return std::sqrt(squares);
}

/// The largest factor that an element's own animations scale it by.
double animated_growth(const element& node) {
    double largest = 1;
    for (const element& child : node.children) {
        if (child.name != "animateTransform" || child.find("type") != "scale") continue;
        for (const auto& [name, value] : child.attributes) {
            if (!document::is_one_of(name, "from to by values")) continue;
            for (const auto factor : document::split(value, "; ,")) {
                largest = std::max(largest, std::abs(document::parse_number(factor).value_or(0)));
            }
        }
    }
    return largest;
}

/// A font's glyphs are taken to be shown at half the picture's size.
double font_weight(const element& font) {
    constexpr double usual_em = 1000;
    const auto face = std::ranges::find(font.children, "font-face", &element::name);
    const auto em =
        face == font.children.end() ? std::nullopt : document::parse_number(face->find("units-per-em").value_or(""));
    return 0.5 / (em > 0 ? *em : usual_em);
}

class scale_measurer {
public:
    explicit scale_measurer(const element& root) : root_(root) {
        constexpr std::size_t revisits = 32;
        walk(root, [&](const element& node) {
            if (const auto id = node.find("id")) by_id_.emplace(*id, &node);
            visits_left_ += revisits;
        });
        const document::view_box box = envelope_of(root);
        root_weight_ = 1 / std::max(box.width, box.height);
        visit(root, {.weight = root_weight_, .reach = 1 + std::hypot(box.x, box.y) * root_weight_}, 0);
    }

    element_scales finish() {
        walk(root_, [&](const element& parent) {
            for (const element& child : parent.children) {
                if (!is_animation(child.name)) continue;
                const element* linked = target_of(child);
                element_scale on_screen = places_[linked ? linked : &parent];
                on_screen.weight = on_screen.outer_weight = std::max(on_screen.weight, on_screen.outer_weight);
                places_[&child] = on_screen;
            }
        });
        return std::move(places_);
    }

private:
    [[nodiscard]] const element* target_of(const element& node) const {
        const std::string_view link = document::link_of(node).value_or("");
        const auto found = link.starts_with('#') ? by_id_.find(link.substr(1)) : by_id_.end();
        return found == by_id_.end() ? nullptr : found->second;
    }

    static element_scale transformed(const element& node, element_scale on_screen) {
        on_screen.outer_weight = on_screen.weight;
        if (const auto items = document::parse_transform_list(node.find("transform").value_or(""))) {
            for (const document::transform_item& item : *items) {
                on_screen.reach += shift_of(item) * on_screen.weight;
                on_screen.weight *= growth_of(item);
            }
        }
        on_screen.weight *= animated_growth(node);
        if (node.name == "font") on_screen.weight = font_weight(node);
        return on_screen;
    }

    /// A `viewBox` is taken to fill the whole picture, unless its own viewport is larger.
    [[nodiscard]] element_scale within_viewport(const element& node, element_scale on_screen) const {
        const auto box = document::parse_view_box(node.find("viewBox").value_or(""));
        if (!box || box->width <= 0 || box->height <= 0) return on_screen;
        const auto width = document::parse_length(node.find("width").value_or("0")).value_or(document::length{});
        const double viewport = std::max(1 / root_weight_, document::user_units(width, 1 / root_weight_));
        const double inner = on_screen.weight * viewport / std::min(box->width, box->height);
        return {.weight = inner, .reach = on_screen.reach + std::hypot(box->x, box->y) * inner};
    }

    void visit(const element& node, element_scale outer, std::size_t reuses) {
        constexpr std::size_t longest_chain = 16;
        const auto [known, is_new] = places_.try_emplace(&node);
        if (!is_new && (outer.weight <= known->second.outer_weight || visits_left_ == 0)) return;
        if (!is_new) --visits_left_;

        const element_scale own = transformed(node, outer);
        const element_scale inner = &node == &root_ ? own : within_viewport(node, own);
        known->second = own;
        known->second.weight = std::max(own.weight, inner.weight);
        for (const element& child : node.children) visit(child, inner, reuses);
        const element* used = node.name == "use" && reuses < longest_chain ? target_of(node) : nullptr;
        if (used) visit(*used, inner, reuses + 1);
    }

    const element& root_;
    std::unordered_map<std::string_view, const element*> by_id_;
    element_scales places_;
    double root_weight_ = 0;
    std::size_t visits_left_ = 0;
};

}  // namespace

double growth_of(const document::transform_item& item) {
    const std::vector<double>& numbers = item.arguments;
    switch (item.kind) {
        case transform_kind::scale: return std::max(std::abs(numbers.front()), std::abs(numbers.back()));
        case transform_kind::matrix:
            return std::max(std::hypot(numbers[0], numbers[1]), std::hypot(numbers[2], numbers[3]));
        case transform_kind::skew_x:
        case transform_kind::skew_y: return std::hypot(1, std::tan(scene::radians(numbers.front())));
        default: return 1;
    }
}

element_scales measure_scales(const element& root) { return scale_measurer(root).finish(); }

}  // namespace emskit::cvg
