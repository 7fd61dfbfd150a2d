#pragma once

#include <emskit/scene/geometry.hpp>

#include "core/internal.hpp"
#include "scene/matrix.hpp"

namespace emskit::scene {

/// Arcs stay arcs if circles stay circles, and otherwise become cubics.
contour transformed(const contour& line, const matrix& m);

/// An ellipse stays one, and so does a rectangle unless it is sheared or its round corners are squashed.
/// Text is moved, turned and sized, but neither mirrored nor squashed.
EMSKIT_INTERNAL geometry transformed(const geometry& shape, const matrix& m);

}  // namespace emskit::scene
