// An SVG document as a tree of plain values. Its root is the `svg` element.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <emskit/core/export.hpp>

namespace emskit::document {

/// Names and values are UTF-8, with nothing escaped. XLink's attributes always have the prefix `xlink:`.
struct attribute {
    std::string name;
    std::string value;
    friend bool operator==(const attribute&, const attribute&) = default;
};

enum class node_kind {
    element,  ///< Has a name, attributes and children.
    text,     ///< Character data, in `text`.
    markup,   ///< XML that a codec carried unread, in `text`. It is not drawn until `image::parse_markup` reads it.
};

/// A node of the tree. SVG's own elements have no prefix; those of other namespaces always have one, which an
/// `xmlns:` attribute of the root declares.
struct EMSKIT_API element {
    std::string name;
    std::vector<attribute> attributes;  ///< In the order written.
    std::vector<element> children;
    node_kind kind = node_kind::element;
    std::string text;

    /// An attribute's value, which the element owns.
    [[nodiscard]] std::optional<std::string_view> find(std::string_view attribute_name) const noexcept;

    /// Replaces an attribute's value, or adds the attribute at the end.
    void set(std::string_view attribute_name, std::string value);

    /// Removes an attribute, if it is there.
    void erase(std::string_view attribute_name);

    friend bool operator==(const element&, const element&) = default;
};

/// A node of character data.
EMSKIT_API element text_node(std::string text);

/// The character data of a node and of all within it, joined.
EMSKIT_API std::string text_content(const element& node);

}  // namespace emskit::document
