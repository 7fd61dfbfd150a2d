#include "codec/cvg/pair_animations.hpp"

#include <algorithm>
#include <map>

#include "codec/cvg/animated_attribute.hpp"
#include "codec/cvg/walk.hpp"
#include "document/keywords.hpp"

namespace emskit::cvg {
namespace {

using document::element;
using names_by_link = std::map<std::string, std::string, std::less<>>;

std::vector<std::string_view> attributes_of_pair(std::string_view pair, std::string_view target) {
    if (pair == position_pair)
        return document::split(document::is_one_of(target, "circle ellipse") ? "cx cy" : pair, " ");
    if (target == "circle") return {"r"};
    return document::split(target == "ellipse" ? "rx ry" : pair, " ");
}

/// The first or second number of each value in a list.
std::string half_of_list(std::string_view list, std::size_t half) {
    std::string halves;
    for (const std::string_view value : document::split(list, ";")) {
        const auto numbers = document::split(value, " ,");
        if (!numbers.empty())
            halves.append(halves.empty() ? "" : ";").append(numbers[std::min(half, numbers.size() - 1)]);
    }
    return halves;
}

void keep_half(element& animation, std::string_view name, std::size_t half) {
    for (auto& [key, value] : animation.attributes) {
        if (document::is_one_of(key, "from to by values")) value = half_of_list(value, half);
    }
    animation.set("attributeName", std::string(name));
}

void split_children(element& parent, const names_by_link& names) {
    std::vector<element> children;
    for (element& child : parent.children) {
        const std::string pair(is_animation(child.name) ? child.find("attributeName").value_or("") : "");
        children.push_back(std::move(child));
        if (pair != position_pair && pair != size_pair) continue;

        element& first = children.back();
        const auto linked = names.find(first.find("xlink:href").value_or(""));
        const auto halves = attributes_of_pair(pair, linked == names.end() ? parent.name : linked->second);
        element second{.name = first.name, .attributes = first.attributes};
        keep_half(first, halves.front(), 0);
        if (halves.size() == 1) continue;
        second.erase("id");
        keep_half(second, halves.back(), 1);
        children.push_back(std::move(second));
    }
    parent.children = std::move(children);
}

}  // namespace

void split_pair_animations(element& root) {
    names_by_link names;
    walk(root, [&](const element& node) {
        if (const auto id = node.find("id")) names.emplace(std::string("#").append(*id), node.name);
    });
    walk(root, [&](element& node) { split_children(node, names); });
}

}  // namespace emskit::cvg
