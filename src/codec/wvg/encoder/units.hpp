// Angles and scales in whichever units suit a drawing, so that elements from two sources can share a header.
#pragma once

#include <optional>

#include <emskit/codec/wvg/drawing.hpp>

namespace emskit::wvg {

/// Rewrites every angle and scale in the finest units.
void refine_units(drawing& picture);

/// Rewrites them, from the finest units, in the coarsest that keep their values. The widths are left to `fit_header`.
void coarsen_units(drawing& picture);

/// A value in the finest units, rounded to the coarsest unit that looks the same.
int fine_angle(double degrees) noexcept;
int fine_scale(double factor) noexcept;

}  // namespace emskit::wvg
