#pragma once

#include <span>
#include <vector>

#include <emskit/scene/picture.hpp>

namespace emskit::scene {

/// The shapes that are drawn at a moment, in painting order, with groups and animations applied.
std::vector<shape> still(std::span<const node> nodes, double seconds = 0);

bool is_animated(std::span<const node> nodes);

/// The colour that lies `share` of the way from one to the other, channel by channel.
color blend(color from, color to, double share);

}  // namespace emskit::scene
