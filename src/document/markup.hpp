// Writes a tree as XML text. Reading it takes a parser, and is the image layer's work.
#pragma once

#include <string>
#include <string_view>

#include <emskit/document/element.hpp>

#include "core/internal.hpp"

namespace emskit::document {

/// Whether the text is an XML name with at most one prefix.
EMSKIT_INTERNAL bool is_xml_name(std::string_view name) noexcept;

/// Whether a name has a prefix other than those of XML and XLink.
bool is_foreign_name(std::string_view name) noexcept;

enum class markup_layout { compact, indented };

/// Always well-formed: characters that XML forbids become U+FFFD, and what has a bad or repeated name is left out,
/// as is unread markup. No namespace declaration is added.
EMSKIT_INTERNAL std::string to_markup(const element& node, markup_layout layout = markup_layout::compact);

}  // namespace emskit::document
