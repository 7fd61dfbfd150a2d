// The outlines of SVG's basic shapes and paths, in user units (SVG 1.1, chapters 8 and 9).
#pragma once

#include <optional>
#include <string_view>

#include "document/to_scene/graphics_state.hpp"

namespace emskit::document {

inline constexpr std::string_view shape_elements = "path rect circle ellipse line polyline polygon";

/// A moveto with nothing after it makes no contour.
scene::path path_from(std::string_view data, conversion& job);

/// Nothing if the element draws nothing.
std::optional<scene::geometry> geometry_of(const element& node, const graphics_state& state, conversion& job);

}  // namespace emskit::document
