// Removes what could run or fetch from a document.
#pragma once

#include <emskit/core/error.hpp>
#include <emskit/document/element.hpp>

namespace emskit::document {

/// Makes a stranger's document safe to open: what draws stays, and so do unknown names with no prefix and only plain
/// values. Scripts, event attributes, foreign content, unread markup, outside links and the like go, each kind with a
/// warning. Style sheets stay, so show the result as a file or an image, not inline in a page of your own.
EMSKIT_API void sanitize(element& root, warning_sink warnings = {});

}  // namespace emskit::document
