// Strokes as the areas that they ink.
#pragma once

#include <vector>

#include <emskit/scene/picture.hpp>

namespace emskit::codec {

/// A closed chain of straight edges; the last point is joined to the first.
using ring = std::vector<scene::point>;

/// Rings that, filled by the non-zero rule, ink what the stroke does, with its caps, joins and dashes.
std::vector<ring> stroke_rings(const scene::geometry& outline, const scene::stroke& pen, double tolerance);

}  // namespace emskit::codec
