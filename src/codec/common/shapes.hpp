// The shapes of TS 23.040 G.2.3 and G.2.4, in a scene's terms: y down, and angles in degrees, clockwise.
#pragma once

#include <array>

#include <emskit/scene/geometry.hpp>

namespace emskit::codec {

/// The angle inside each tip of a star, by its code.
inline constexpr std::array<double, 4> star_tip_angles{0, 36, 60, 90};

/// The radius of a rounded rectangle's corners.
double corner_radius(double width, double height) noexcept;

/// Corners on a circle, with a level bottom edge before it is turned. One corner is a dot, and two a stroke.
scene::path regular_polygon_path(scene::point center, double radius, int corners, double angle);

/// Its tips are that polygon's corners. With a tip angle of 0 it is open spokes from the centre.
scene::path star_path(scene::point center, double radius, int corners, double tip_angle, double angle);

/// The closed border of the box, then the open lines between its rows, then those between its columns.
scene::path grid_path(const scene::rectangle& box, int rows, int columns);

}  // namespace emskit::codec
