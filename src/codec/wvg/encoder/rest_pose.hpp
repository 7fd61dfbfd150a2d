// Where animated shapes are written. Their first look may be a speck, or far off the picture, where no grid holds it.
#pragma once

#include <span>

#include "codec/wvg/encoder/timeline.hpp"
#include "scene/flatten.hpp"

namespace emskit::wvg {

/// Brings the shapes onto the picture and up to the largest size at which they are seen, as far as it has room, and
/// changes the poses so that they show what they did.
void choose_rest_pose(std::span<scene::shape> shapes, timeline& times, const scene::box& picture);

/// The most that the poses enlarge their shapes along each axis, and at least 1.
scene::point magnification(const timeline& times);

}  // namespace emskit::wvg
