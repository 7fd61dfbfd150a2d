// What Line Drawing and Biji share when they become a scene: dots, shadows, blinking and glyphs.
#pragma once

#include <span>

#include <emskit/codec/pen/model.hpp>
#include <emskit/core/result.hpp>
#include <emskit/scene/limits.hpp>
#include <emskit/scene/picture.hpp>

#include "codec/pen/space.hpp"

namespace emskit::pen {

inline constexpr scene::color shadow_color{0xAA, 0xAA, 0xAA};

/// How far right, and how far down, a shadow falls.
inline constexpr double shadow_offset = 0.02 * drawing_side;

/// Seconds, for every animation.
inline constexpr double cycle = 1;

/// A fixed point of the pen; it stays the same size when it is reused at another.
scene::path dot_path(scene::point at);

/// Closes a line that is to be filled.
scene::path line_path(scene::contour line, bool filled);

scene::shape shadow_of(const scene::shape& drawn);

/// Shown between two shares of each cycle.
scene::animation blinking(double from, double until);

scene::picture single_page(const codec::envelope& area, scene::page only);

/// Fails past a limit.
result<scene::picture> glyph_picture(int half_heights, std::vector<scene::contour> strokes, std::string title,
                                     const scene::limits& limits);

}  // namespace emskit::pen
