#include <algorithm>

#include <emskit/document/element.hpp>

namespace emskit::document {
namespace {

void append_text_content(std::string& out, const element& node) {
    if (node.kind == node_kind::text) out += node.text;
    for (const element& child : node.children) append_text_content(out, child);
}

}  // namespace

std::optional<std::string_view> element::find(std::string_view attribute_name) const noexcept {
    const auto found = std::ranges::find(attributes, attribute_name, &attribute::name);
    if (found == attributes.end()) return {};
    return found->value;
}

void element::set(std::string_view attribute_name, std::string value) {
    const auto found = std::ranges::find(attributes, attribute_name, &attribute::name);
    if (found == attributes.end()) {
        attributes.push_back({std::string(attribute_name), std::move(value)});
    } else {
        found->value = std::move(value);
    }
}

void element::erase(std::string_view attribute_name) {
    std::erase_if(attributes, [&](const attribute& each) { return each.name == attribute_name; });
}

element text_node(std::string text) { return {.kind = node_kind::text, .text = std::move(text)}; }

std::string text_content(const element& node) {
    std::string out;
    append_text_content(out, node);
    return out;
}

}  // namespace emskit::document
