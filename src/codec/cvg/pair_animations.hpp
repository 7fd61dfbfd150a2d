#pragma once

#include <emskit/document/element.hpp>

namespace emskit::cvg {

/// Makes two SVG animations of each that changes a position or a size, naming the attributes as its target does.
void split_pair_animations(document::element& root);

}  // namespace emskit::cvg
