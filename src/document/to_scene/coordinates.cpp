#include "document/to_scene/coordinates.hpp"

#include "document/keywords.hpp"
#include "document/scanner.hpp"
#include "document/transform_list.hpp"
#include "scene/transform.hpp"

namespace emskit::document {
namespace {

scene::matrix matrix_of(const transform_item& item) {
    const std::vector<double>& n = item.arguments;
    switch (item.kind) {
        case transform_kind::matrix: return {n[0], n[1], n[2], n[3], n[4], n.back()};
        case transform_kind::translate: return scene::translation({n[0], n.size() > 1 ? n[1] : 0});
        case transform_kind::scale: return scene::scaling(n[0], n.back());
        case transform_kind::rotate:
            return about(n.size() > 1 ? scene::point{n[1], n[2]} : scene::point{}, scene::rotation(n[0]));
        case transform_kind::skew_x: return {.c = std::tan(scene::radians(n[0]))};
        case transform_kind::skew_y: return {.b = std::tan(scene::radians(n[0]))};
    }
    return {};
}

double share_of(alignment side) {
    if (side == alignment::mid) return 0.5;
    return side == alignment::min ? 0 : 1;
}

}  // namespace

scene::matrix transform_of(const element& node, std::string_view name, const conversion& job) {
    const auto text = node.find(name);
    if (!text) return {};
    const auto items = parse_transform_list(*text);
    if (!items) job.unreadable(name, *text);
    scene::matrix whole;
    for (const transform_item& item : items.value_or(std::vector<transform_item>{})) whole = whole * matrix_of(item);
    return whole;
}

scene::point transform_origin(std::string_view text, const scene::box& reference) {
    constexpr auto sides = std::to_array<keyword<double>>({{"left", 0}, {"top", 0}, {"right", 1}, {"bottom", 1}});
    auto words = split(text, white_space);
    words.resize(2, "center");
    if (is_one_of(words[0], "top bottom") || is_one_of(words[1], "left right")) std::swap(words[0], words[1]);
    const auto offset = [&](std::string_view word, double whole) {
        const auto size = parse_length(word);
        return size ? user_units(*size, whole) : look_up(sides, word).value_or(0.5) * whole;
    };
    return reference.low + scene::point{offset(words[0], reference.width()), offset(words[1], reference.height())};
}

std::optional<view_box> view_box_of(const element& node) {
    const auto view = parse_view_box(node.find("viewBox").value_or(""));
    return view && view->width > 0 && view->height > 0 ? view : std::nullopt;
}

scene::matrix fitted(const view_box& view, scene::point size, const element& node) {
    const auto ratio = parse_aspect_ratio(node.find("preserveAspectRatio").value_or("")).value_or(aspect_ratio{});
    scene::point scale{size.x / view.width, size.y / view.height};
    if (ratio.preserved) scale.x = scale.y = ratio.slice ? std::max(scale.x, scale.y) : std::min(scale.x, scale.y);
    const scene::point margin{(size.x - view.width * scale.x) * share_of(ratio.x),
                              (size.y - view.height * scale.y) * share_of(ratio.y)};
    return scene::translation(margin) * scene::scaling(scale.x, scale.y) * scene::translation({-view.x, -view.y});
}

scene::matrix onto_box(const scene::box& extent) {
    return scene::translation(extent.low) * scene::scaling(extent.width(), extent.height());
}

fill_region placed_box(scene::point corner, scene::point size, const scene::matrix& placement) {
    return {transformed(scene::geometry(scene::rectangle{corner + size / 2, size.x, size.y}), placement)};
}

}  // namespace emskit::document
