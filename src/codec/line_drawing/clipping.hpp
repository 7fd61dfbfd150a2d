// A scene has no clips, so the targets of a clip element are cut to its mask.
#pragma once

#include <vector>

#include <emskit/scene/picture.hpp>

#include "scene/limit_tracker.hpp"

namespace emskit::line_drawing {

/// The parts of the targets' fills, and of their strokes' centre lines, that lie in the area that filling `mask` would
/// cover. The work of cutting is charged to `limits` as points.
std::vector<scene::shape> clip_to_mask(const std::vector<scene::shape>& targets, const scene::geometry& mask,
                                       scene::limit_tracker& limits);

}  // namespace emskit::line_drawing
