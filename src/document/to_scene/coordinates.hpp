// The ways in which an element sets up a coordinate system (SVG 1.1, chapter 7).
#pragma once

#include <string_view>

#include "document/to_scene/graphics_state.hpp"

namespace emskit::document {

/// An attribute that holds a transform list; the identity if it is absent or unreadable.
scene::matrix transform_of(const element& node, std::string_view name, const conversion& job);

/// The point that `transform-origin` names within a box.
scene::point transform_origin(std::string_view text, const scene::box& reference);

/// Nothing if it is absent, unreadable or has no area.
std::optional<view_box> view_box_of(const element& node);

/// Fits a view box into a viewport of that size, as the element's `preserveAspectRatio` says.
scene::matrix fitted(const view_box& view, scene::point size, const element& node);

/// From the unit square onto a box, for `objectBoundingBox` units.
scene::matrix onto_box(const scene::box& extent);

/// The area of an upright rectangle, once placed.
fill_region placed_box(scene::point corner, scene::point size, const scene::matrix& placement);

}  // namespace emskit::document
