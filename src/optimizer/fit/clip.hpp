// Brings outlines within the area that a lattice covers.
#pragma once

#include <vector>

#include <emskit/scene/geometry.hpp>

#include "scene/flatten.hpp"

namespace emskit::codec::fit {

/// An outline that fills the same part of the area: what lay outside now runs along its edge.
scene::contour clip_fill(const scene::contour& line, const scene::box& area, double tolerance);

/// The parts of a stroke that lie in the area, or within `tolerance` of it.
std::vector<scene::contour> clip_stroke(const scene::contour& line, const scene::box& area, double tolerance);

}  // namespace emskit::codec::fit
