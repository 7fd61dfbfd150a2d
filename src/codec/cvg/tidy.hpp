// What the encoder leaves out of a document.
#pragma once

#include <emskit/core/error.hpp>
#include <emskit/document/element.hpp>

namespace emskit::cvg {

/// Applies the style sheets where that loses nothing, and removes editors' data and whatever has no effect.
void tidy(document::element& root, warning_sink warnings);

/// Removes descriptions and unused definitions from a tidy document, and says whether there were any.
bool strip_to_picture(document::element& root);

}  // namespace emskit::cvg
