// Arcs in the three ways that they are given: by bulge, by centre, and as SVG does.
#pragma once

#include <optional>
#include <vector>

#include <emskit/scene/geometry.hpp>

#include "core/internal.hpp"

namespace emskit::scene {

/// The bulge of a quarter circle, tan(22.5 degrees) / 2.
inline constexpr double quarter_circle_bulge = 0.20710678118654752;

struct circular_arc {
    point center;
    double radius = 0;
    double start_angle = 0;
    double sweep = 0;  ///< Degrees; positive, like the bulge, when clockwise.
};

/// Nothing if the arc is straight or has no chord.
std::optional<circular_arc> center_form(point from, const arc_to& arc);

double bulge_of_sweep(double sweep);
double sweep_of_bulge(double bulge);

/// Appends the arc as cubics, one for each quarter turn or less.
EMSKIT_INTERNAL void append_as_cubics(std::vector<piece>& out, point from, const arc_to& arc);

/// The arguments of SVG's path command A.
struct elliptical_arc {
    double radius_x = 0;
    double radius_y = 0;
    double angle = 0;
    bool large = false;
    bool clockwise = false;
    point end;
};

/// Appends an SVG arc (SVG 1.1 F.6): circular arcs of at most a half turn if its radii are equal, otherwise cubics.
void append_arc(std::vector<piece>& out, point from, const elliptical_arc& arc);

}  // namespace emskit::scene
