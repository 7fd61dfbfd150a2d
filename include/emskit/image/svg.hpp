// SVG files, to and from a document. Nothing outside the text is ever opened.
#pragma once

#include <string>
#include <string_view>

#include <emskit/core/result.hpp>
#include <emskit/document/element.hpp>
#include <emskit/scene/limits.hpp>

namespace emskit::image {

/// Reads the octets of a file, which may be gzipped: UTF-8, UTF-16, UTF-32 or the encoding that it declares. The tree
/// borrows nothing from them. Comments and the DTD are not kept. Fails, naming the line, if it is not well-formed SVG;
/// and past a limit.
EMSKIT_API result<document::element> read_svg(std::string_view file, const scene::limits& limits = {},
                                              warning_sink warnings = {});

/// UTF-8 that is well-formed whatever the tree holds, with its namespaces declared. Unread markup is left out.
/// Scripts and links are written as they stand: `document::sanitize` removes them.
EMSKIT_API std::string write_svg(const document::element& root);

/// Replaces each node of unread markup with the elements that it holds; one that is not well-formed is dropped, with
/// a warning. Call it on what CVG gives before drawing, sanitising or writing that. Fails past a limit.
[[nodiscard]] EMSKIT_API result<void> parse_markup(document::element& root, const scene::limits& limits = {},
                                                   warning_sink warnings = {});

}  // namespace emskit::image
