#pragma once

#include <emskit/document/element.hpp>
#include <emskit/scene/picture.hpp>

namespace emskit::document {

/// The plainest SVG element that draws the shape, with its paint as attributes.
element shape_element(const scene::shape& drawn, int decimals);

}  // namespace emskit::document
