#pragma once

#include <emskit/document/element.hpp>

namespace emskit::cvg {

/// Removes attributes that only repeat what would hold without them. The document must have no scripts or style
/// sheets, and no ID that nothing refers to.
void drop_redundant_attributes(document::element& root);

}  // namespace emskit::cvg
