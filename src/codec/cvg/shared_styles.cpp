#include "codec/cvg/shared_styles.hpp"

#include "codec/cvg/attribute_writer.hpp"
#include "codec/cvg/walk.hpp"
#include "document/keywords.hpp"

namespace emskit::cvg {
namespace {

using document::element;

struct style_use {
    attribute_list properties;
    std::size_t bits = 0;
    std::vector<element*> users;
};

std::size_t selection_bits(std::size_t number) {
    number_writer out;
    out.text("class");
    out.text(definition_class(number));
    out.flag(false);
    return out.offset();
}

/// The styles of the document's drawing elements, by their text.
std::map<std::string, style_use> styles_in(prepared_document& source, const writing_plan& plan) {
    value_writer values(plan);
    attribute_writer attributes(source, values);
    const element_scale root_place = measure_scales(source.root)[&source.root];
    std::map<std::string, style_use> styles;
    walk(source.root, [&](element& node) {
        if (!document::is_one_of(node.name, "g use path rect circle ellipse line polyline polygon text")) return;
        style_use found{.bits = end_of_list.width};
        std::string key;
        for (const document::attribute& each : node.attributes) {
            const auto bits =
                is_shorthand(each.name) ? std::nullopt : attributes.code_property(each, root_place, need::optional);
            if (!bits || !is_plain_css(each.value)) continue;
            found.properties.push_back(each);
            found.bits += bits->offset();
            key.append(each.name).append(":").append(each.value).append(";");
        }
        styles.try_emplace(std::move(key), std::move(found)).first->second.users.push_back(&node);
    });
    return styles;
}

}  // namespace

std::optional<prepared_document> with_shared_styles(prepared_document source, const writing_plan& plan) {
    const bool has_classes = contains(
        source.root, [](const element& node) { return node.find("class") || node.find("attributeName") == "class"; });
    if (has_classes || source.has_sheet || !source.definitions.empty() || is_scripted(source.root)) return {};
    for (auto& [text, style] : styles_in(source, plan)) {
        const std::size_t number = source.definitions.size();
        if (style.bits * (style.users.size() - 1) <= selection_bits(number) * style.users.size()) continue;
        for (element* user : style.users) {
            for (const document::attribute& property : style.properties) user->erase(property.name);
            user->set("class", definition_class(number));
        }
        source.definitions.push_back(std::move(style.properties));
    }
    if (source.definitions.empty()) return {};
    return source;
}

}  // namespace emskit::cvg
