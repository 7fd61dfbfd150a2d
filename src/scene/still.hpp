#pragma once

#include <span>
#include <vector>

#include <emskit/scene/picture.hpp>

#include "core/internal.hpp"
#include "scene/matrix.hpp"

namespace emskit::scene {

/// What the groups around a node do to it at one moment.
struct effects {
    matrix placement;
    tint colors;
    bool shown = true;
};

/// The value of an animation at a moment, if it is in effect.
std::optional<std::variant<pose, tint, visibility>> value_of(const animation& change, double seconds);

/// What one group's own animations do at a moment.
effects effects_at(const group& parent, double seconds);

/// The shapes that are drawn at a moment, in painting order, with groups and animations applied.
EMSKIT_INTERNAL std::vector<shape> still(std::span<const node> nodes, double seconds = 0);

EMSKIT_INTERNAL bool is_animated(std::span<const node> nodes);

/// The colour that lies `share` of the way from one to the other, channel by channel.
EMSKIT_INTERNAL color blend(color from, color to, double share);

}  // namespace emskit::scene
