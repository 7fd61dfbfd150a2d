#include <map>
#include <set>

#include <pugixml.hpp>

#include <emskit/image/svg.hpp>

#include "core/sentence.hpp"
#include "core/try.hpp"
#include "document/characters.hpp"
#include "document/excerpt.hpp"
#include "document/keywords.hpp"
#include "document/scanner.hpp"
#include "document/values.hpp"
#include "image/namespaces.hpp"
#include "image/xml_source.hpp"
#include "scene/limit_tracker.hpp"

namespace emskit::image {
namespace {

using document::element;

/// Parses in UTF-8. pugixml has no limits of its own, so the tags are counted first.
result<void> parse_xml(pugi::xml_document& xml, std::string_view text, const scene::limits& limits) {
    std::size_t tags = 0;
    for (std::size_t at = 1; at < text.size(); ++at)
        tags += text[at - 1] == '<' && std::string_view("/!?").find(text[at]) == std::string_view::npos ? 1 : 0;
    if (tags > limits.max_elements) return scene::past_limit("max_elements", limits.max_elements, "elements");

    constexpr unsigned options = pugi::parse_default | pugi::parse_ws_pcdata | pugi::parse_doctype;
    const auto outcome = xml.load_buffer(text.data(), text.size(), options, pugi::encoding_utf8);
    if (outcome) return {};
    if (outcome.status == pugi::status_no_document_element) {
        return error{errc::malformed, "svg",
                     text.empty() ? "the file is empty" : "this is not SVG: it has no elements"};
    }
    const auto at = static_cast<std::size_t>(outcome.offset);
    const bool ends_early = at + 1 >= text.size() || text.find('>', at) == std::string_view::npos;
    return error{ends_early ? errc::truncated : errc::malformed, "svg",
                 sentence("line ", std::ranges::count(text.substr(0, at), '\n') + 1, " is not well-formed XML: ",
                          ends_early ? "the file ends too soon" : document::lower_case(outcome.description()))};
}

/// Gives names the prefixes that `document::element` promises, since pugixml knows nothing of namespaces.
class name_resolver {
public:
    /// Brings an element's declarations into scope, or takes them out again.
    void scope(const pugi::xml_node& node, bool entering) {
        for (const pugi::xml_attribute& each : node.attributes()) {
            const std::string_view name = each.name();
            if (!declares_namespace(name)) continue;
            auto& bound = bindings_[std::string(name.substr(std::min(name.size(), declaration_prefix.size())))];
            if (entering) bound.push_back(&*uris_.emplace(each.value(), "").first);
            if (!entering) bound.pop_back();
        }
    }

    std::string resolve(std::string_view name, bool is_attribute) {
        const std::string prefix(prefix_of(name));
        const auto bound = bindings_.find(prefix);
        const bool undeclared = bound == bindings_.end() || bound->second.empty();
        if (undeclared || prefix == "xml" || (prefix.empty() && is_attribute)) return std::string(name);
        auto& [uri, given] = *bound->second.back();
        const std::string_view local = name.substr(prefix.empty() ? 0 : prefix.size() + 1);
        if (uri.empty() || (uri == svg_namespace && !is_attribute)) return std::string(local);
        if (given.empty()) given = uri == xlink_namespace ? "xlink" : declare(prefix, uri);
        return std::string(given).append(":").append(local);
    }

    /// One for each foreign namespace that was used.
    [[nodiscard]] const std::vector<document::attribute>& declarations() const noexcept { return declarations_; }

private:
    std::string declare(std::string prefix, const std::string& uri) {
        constexpr std::size_t longest_kept = 32;  // it is copied into every name
        if (prefix.size() > longest_kept) prefix.clear();
        while (prefix.empty() || !taken_.insert(prefix).second) prefix = sentence("ns", ++invented_);
        declarations_.push_back({std::string(declaration_prefix) + prefix, uri});
        return prefix;
    }

    std::map<std::string, std::string> uris_;  ///< With the prefix that each was given.
    std::map<std::string, std::vector<decltype(uris_)::value_type*>> bindings_;
    std::set<std::string> taken_{"xlink", "xmlns"};
    std::vector<document::attribute> declarations_;
    std::size_t invented_ = 0;
};

class tree_reader {
public:
    explicit tree_reader(const scene::limits& limits) : tracker_(limits) {}

    element read(const pugi::xml_node& node, std::size_t depth, bool in_text) {
        const auto attributes = static_cast<std::size_t>(std::distance(node.attributes_begin(), node.attributes_end()));
        if (!tracker_.allow_depth(depth) || !tracker_.spend_elements(1) || !tracker_.spend_points(attributes))
            return {};
        names_.scope(node, true);
        element made{.name = names_.resolve(node.name(), false)};
        made.attributes.reserve(attributes);
        for (const pugi::xml_attribute& each : node.attributes()) {
            if (declares_namespace(each.name())) continue;
            made.attributes.push_back({names_.resolve(each.name(), true), document::repaired(each.value())});
        }
        read_children(made, node, depth, in_text || document::is_one_of(made.name, "text foreignObject"));
        names_.scope(node, false);
        return made;
    }

    /// Replaces the unread markup below a node.
    void unfold(element& node, std::size_t depth, const scene::limits& limits, warning_sink warnings) {
        if (!tracker_.allow_depth(depth)) return;
        std::vector<element> children;
        for (element& child : node.children) {
            if (child.kind != document::node_kind::markup) {
                if (child.kind == document::node_kind::element) unfold(child, depth + 1, limits, warnings);
                children.push_back(std::move(child));
                continue;
            }
            pugi::xml_document xml;
            const auto parsed = parse_xml(xml, "<g>" + document::repaired(child.text) + "</g>", limits);
            if (!parsed && parsed.error().code == errc::limit_exceeded) tracker_.fail(parsed.error());
            if (!parsed) warnings.add({errc::malformed, "markup", "markup that is not well-formed was left out"});
            element holder;
            if (parsed)
                read_children(holder, xml.document_element(), depth, document::is_one_of(node.name, "text tspan"));
            std::ranges::move(holder.children, std::back_inserter(children));
        }
        node.children = std::move(children);
    }

    result<void> finish(element& root) const {
        root.attributes.insert(root.attributes.end(), names_.declarations().begin(), names_.declarations().end());
        return tracker_.status();
    }

private:
    void read_children(element& parent, const pugi::xml_node& node, std::size_t depth, bool in_text) {
        for (const pugi::xml_node& child : node.children()) {
            if (!tracker_.ok()) return;
            if (child.type() == pugi::node_element) {
                parent.children.push_back(read(child, depth + 1, in_text));
            } else if (!parent.children.empty() && parent.children.back().kind == document::node_kind::text) {
                parent.children.back().text += document::repaired(child.value());
            } else if (in_text || !document::trimmed(child.value()).empty()) {
                parent.children.push_back(document::text_node(document::repaired(child.value())));
            }
        }
    }

    scene::limit_tracker tracker_;
    name_resolver names_;
};

/// Parses the text again if its DTD declares entities, which pugixml leaves as written.
result<void> apply_entities(pugi::xml_document& xml, std::string_view text, const scene::limits& limits,
                            warning_sink warnings) {
    const auto doctype = xml.find_child([](const pugi::xml_node& node) { return node.type() == pugi::node_doctype; });
    if (std::string_view(doctype.value()).find("<!ENTITY") == std::string_view::npos) return {};
    const auto root_name_at = static_cast<std::size_t>(xml.document_element().offset_debug());
    EMSKIT_TRY(const auto expanded, expand_entities(text.substr(std::min(text.size(), root_name_at - 1)),
                                                    doctype.value(), limits, warnings));
    return parse_xml(xml, expanded, limits);
}

}  // namespace

result<element> read_svg(std::string_view file, const scene::limits& limits, warning_sink warnings) {
    if (file.size() > limits.max_input_bytes)
        return scene::past_limit("max_input_bytes", limits.max_input_bytes, "octets");
    const bool packed = file.starts_with("\x1F\x8B");
    EMSKIT_TRY(const auto unpacked, packed ? gunzipped(file, limits) : result<std::string>());
    EMSKIT_TRY(const auto text, xml_as_utf8(packed ? std::string_view(unpacked) : file, warnings));
    pugi::xml_document xml;
    EMSKIT_CHECK(parse_xml(xml, text, limits));
    EMSKIT_CHECK(apply_entities(xml, text, limits, warnings));

    tree_reader reader(limits);
    element root = reader.read(xml.document_element(), 1, false);
    EMSKIT_CHECK(reader.finish(root));
    if (root.name != "svg") {
        return error{errc::malformed, "svg",
                     sentence("this is not SVG: its root element is '", document::excerpt(root.name), "'")};
    }
    return root;
}

result<void> parse_markup(element& root, const scene::limits& limits, warning_sink warnings) {
    tree_reader reader(limits);
    reader.unfold(root, 1, limits, warnings);
    return reader.finish(root);
}

}  // namespace emskit::image
