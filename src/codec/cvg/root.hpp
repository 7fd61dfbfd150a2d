// The root element, which in CVG has nine global attributes and no extension.
#pragma once

#include <emskit/core/error.hpp>
#include <emskit/document/element.hpp>

#include "codec/cvg/styles.hpp"
#include "document/values.hpp"

namespace emskit::cvg {

/// The root's `viewBox`; failing that its width and height, with 128 for a side that is missing or a percentage.
document::view_box envelope_of(const document::element& root);

/// Whether the root states its envelope, as other readers of SVG need it to.
bool has_envelope(const document::element& root);

void set_view_box(document::element& root, const document::view_box& box);

/// Resolves or moves down what the root cannot carry, and drops with a warning what does not affect the picture.
void lower_root(document::element& root, std::span<const attribute_list> definitions, warning_sink warnings);

}  // namespace emskit::cvg
