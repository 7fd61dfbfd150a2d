#include "codec/cvg/prepare.hpp"

#include "codec/cvg/references.hpp"
#include "codec/cvg/root.hpp"
#include "codec/cvg/value_writer.hpp"
#include "codec/cvg/walk.hpp"
#include "document/keywords.hpp"

namespace emskit::cvg {
namespace {

using document::element;

void drop_indentation(element& node) {
    if (node.name != "svg" &&
        (!find_element_type(node.name) || document::is_one_of(node.name, "text title desc metadata")))
        return;
    std::erase_if(node.children, [](const element& child) {
        return child.kind == document::node_kind::text && document::trimmed(child.text).empty();
    });
    for (element& child : node.children) drop_indentation(child);
}

/// CVG knows only SVG 1.1's name for a link.
void use_xlink(element& node) {
    if (!node.find("href") || node.name.find(':') != std::string::npos) return;
    node.erase("xlink:href");
    std::ranges::find(node.attributes, "href", &document::attribute::name)->name = "xlink:href";
}

}  // namespace

const document::attribute* prepared_document::namespace_of(std::string_view name) const {
    const std::size_t colon = name.find(':');
    const auto found = colon == std::string_view::npos ? namespaces.end() : namespaces.find(name.substr(0, colon));
    return found == namespaces.end() ? nullptr : &found->second;
}

result<prepared_document> prepare(element root, warning_sink warnings) {
    if (root.kind != document::node_kind::element || root.name != "svg") {
        return error{errc::invalid_argument, "svg", "the root of the document must be an svg element"};
    }
    prepared_document prepared;
    std::erase_if(root.attributes, [&](const document::attribute& each) {
        constexpr std::string_view declaration = "xmlns:";
        if (!each.name.starts_with(declaration)) return each.name == "xmlns";
        if (each.name != "xmlns:xlink") prepared.namespaces.emplace(each.name.substr(declaration.size()), each);
        return true;
    });
    drop_indentation(root);
    walk(root, use_xlink);

    prepared.definitions = take_definitions(root, [](const document::attribute& property) {
        return is_coded_property(property) && property.value.find("url(") == std::string::npos;
    });
    // Under a sheet it matters whether a property is an attribute or in `style`.
    prepared.has_sheet = has_sheet(root);
    fold_style(root);
    if (!prepared.has_sheet) walk(root, fold_style);

    lower_root(root, prepared.definitions, warnings);
    renumber_ids(root);
    prepared.root = std::move(root);
    return prepared;
}

}  // namespace emskit::cvg
