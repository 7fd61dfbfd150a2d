// Dashing: cutting a path into the dashes of a pattern (SVG 2, 13.5.6).
#pragma once

#include <optional>
#include <span>

#include <emskit/scene/geometry.hpp>

#include "scene/geometry/step_budget.hpp"

namespace emskit::scene {

/// What making one dash costs.
inline constexpr std::size_t steps_for_a_dash = 512;

/// Each dash as a contour of its own, with curves kept as curves. Every contour starts `offset` into the pattern, which
/// gives lengths on and off in turn. A pattern that is empty, negative or of no length leaves the path unbroken.
/// Nothing if the steps run out.
std::optional<path> dashed(const path& lines, std::span<const double> pattern, double offset, double tolerance,
                           step_budget& steps);

}  // namespace emskit::scene
