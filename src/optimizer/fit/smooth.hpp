// Smooths raw pen input before curves are fitted to it.
#pragma once

#include <span>

#include <emskit/scene/geometry.hpp>

#include "core/internal.hpp"

namespace emskit::codec::fit {

/// The stroke without its tremor and its repeated points, but with its ends and its sharp turns. `jitter` is about
/// how far the points stray from the writer's line; none moves by more. There must be one point at least.
EMSKIT_INTERNAL scene::contour smooth_stroke(std::span<const scene::point> points, double jitter);

}  // namespace emskit::codec::fit
