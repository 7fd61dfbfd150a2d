// What an animation element does, in a scene's terms.
#pragma once

#include <vector>

#include <emskit/codec/line_drawing/model.hpp>
#include <emskit/scene/animation.hpp>

#include "codec/pen/space.hpp"

namespace emskit::line_drawing {

/// `reference` is the target's reference point, and `lines` the grid of the animation's scope.
std::vector<scene::animation> motions_of(const animation& element, scene::point reference, const pen::grid& lines);

}  // namespace emskit::line_drawing
