#pragma once

#include <emskit/scene/picture.hpp>

#include "document/to_scene/conversion.hpp"

namespace emskit::document {

/// Makes every mark opaque. A translucent one takes the colour that it would give to what lies under all of it, and
/// whatever else shows through it is painted again on top, cut to it and tinted.
void make_opaque(conversion& job, scene::color background);

/// Turns the opaque marks into shapes, in their groups.
std::vector<scene::node> gather_nodes(conversion& job);

}  // namespace emskit::document
