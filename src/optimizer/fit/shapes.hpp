// Recognises the shapes that formats have short codes for. Each function gives the best shape of its kind, if that
// lies near the outline; the caller rounds it to its format, measures the result, and compares the cost with a run's.
#pragma once

#include <optional>

#include <emskit/scene/geometry.hpp>

#include "optimizer/fit/sampled_outline.hpp"

namespace emskit::codec::fit {

/// A regular polygon or star. At angle 0 the bottom is level: two neighbouring tips lie equally low.
struct star {
    scene::point center;
    int tips = 0;
    double radius = 0;
    double notch_radius = 0;  ///< 0 for a polygon.
    double angle = 0;
};

/// A circle has equal axes and angle 0. Angles are within 45 degrees of 0.
std::optional<scene::ellipse> as_ellipse(const sampled_outline& outline);
std::optional<scene::rectangle> as_rectangle(const sampled_outline& outline);

/// The angle is the one nearest to 0.
std::optional<star> as_star(const sampled_outline& outline);

scene::contour outline(const star& shape);

fit_error measure(const sampled_outline& wanted, const scene::ellipse& stand_in);
fit_error measure(const sampled_outline& wanted, const scene::rectangle& stand_in);

}  // namespace emskit::codec::fit
