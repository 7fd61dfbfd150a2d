// WVG's two kinds of animation (TS 23.040 G.2.8) as the key frames of a scene.
#pragma once

#include <emskit/scene/picture.hpp>

#include "codec/wvg/space.hpp"

namespace emskit::wvg {

/// Of a standard animation's start and duration.
inline constexpr double ticks_per_second = 100;

constexpr double cycle_seconds(bool long_cycle) noexcept { return long_cycle ? 2 : 1; }
constexpr unsigned visibility_slots(bool long_cycle) noexcept { return long_cycle ? 8 : 4; }

/// An empty group that does to its children what the element does to its target.
scene::group animation_group_of(const simple_animation& moving, const space& coordinates);
scene::group animation_group_of(const standard_animation& moving, const space& coordinates,
                                const color_setting& colors);

}  // namespace emskit::wvg
