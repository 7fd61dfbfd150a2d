// Stroking: the area that a pen inks along a path.
#pragma once

#include <emskit/scene/geometry.hpp>
#include <emskit/scene/style.hpp>

#include "scene/geometry/polygon_set.hpp"

namespace emskit::scene {

/// A contour that would have more is stroked unbroken.
inline constexpr std::size_t most_dashes_of_a_contour = 512;

/// The longest miter that a scene draws, in stroke widths. It is SVG's default; longer miters are bevelled.
inline constexpr double miter_limit = 4;

/// The outline of a stroke, with its caps, joins and dashes, to be filled by the non-zero rule. Lines give lines, arcs
/// give arcs, and Bezier curves give cubics, except where they bend more tightly than the pen. Dashes too many to tell
/// apart are drawn as an unbroken line.
///
/// The outline may cross itself. `without_overlaps` in boolean.hpp gives one that does not.
path stroke_outline(const path& lines, const stroke& pen, double tolerance);

/// The same area with straight edges only. This is quicker than flattening `stroke_outline`.
polygon_set stroke_polygons(const geometry& shape, const stroke& pen, double tolerance);

}  // namespace emskit::scene
