#include <map>
#include <set>

#include <emskit/image/svg.hpp>

#include "document/markup.hpp"
#include "document/scanner.hpp"
#include "image/namespaces.hpp"

namespace emskit::image {
namespace {

/// Takes all declarations out of a tree, and makes those that its names need.
class namespace_census {
public:
    void gather(document::element& node) {
        note(node.name);
        for (const auto& [name, value] : node.attributes) {
            if (name.starts_with(declaration_prefix)) declared_.emplace(name.substr(declaration_prefix.size()), value);
            note(name);
        }
        std::erase_if(node.attributes, [](const document::attribute& each) { return declares_namespace(each.name); });
        for (document::element& child : node.children) gather(child);
    }

    std::vector<document::attribute> declarations() {
        std::vector<document::attribute> made{{"xmlns", std::string(svg_namespace)}};
        // A foreign prefix must stay foreign, and no two may name one namespace.
        std::set<std::string> taken{std::string(svg_namespace), std::string(xlink_namespace),
                                    "http://www.w3.org/XML/1998/namespace", "http://www.w3.org/2000/xmlns/"};
        for (const std::string& prefix : used_) {
            std::string uri = declared_[prefix];
            if (!is_plain_uri(uri) || !taken.insert(uri).second)
                uri = std::string(stand_in) + std::to_string(made.size());
            made.push_back(
                {std::string(declaration_prefix) + prefix, prefix == "xlink" ? std::string(xlink_namespace) : uri});
        }
        return made;
    }

private:
    static constexpr std::string_view stand_in = "urn:emskit:undeclared:";

    static bool is_plain_uri(std::string_view uri) {
        return !uri.empty() && !uri.starts_with(stand_in) && std::ranges::all_of(uri, [](char c) {
            return document::is_letter(c) || document::is_digit(c) ||
                   std::string_view(":/.-_#~?=").find(c) != std::string_view::npos;
        });
    }

    void note(std::string_view name) {
        const std::string_view prefix = prefix_of(name);
        if (!prefix.empty() && prefix != "xml" && prefix != "xmlns" && document::is_xml_name(name))
            used_.emplace(prefix);
    }

    std::set<std::string> used_;
    std::map<std::string, std::string> declared_;
};

}  // namespace

std::string write_svg(const document::element& root) {
    const bool is_svg = root.kind == document::node_kind::element && root.name == "svg";
    document::element whole = is_svg ? root : document::element{.name = "svg", .children = {root}};
    namespace_census census;
    census.gather(whole);
    const auto declarations = census.declarations();
    whole.attributes.insert(whole.attributes.begin(), declarations.begin(), declarations.end());
    return document::to_markup(whole, document::markup_layout::indented) + '\n';
}

}  // namespace emskit::image
