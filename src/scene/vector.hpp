// Arithmetic on points, taken as vectors, and on angles.
#pragma once

#include <algorithm>
#include <cmath>
#include <numbers>

#include <emskit/scene/geometry.hpp>

namespace emskit::scene {

inline constexpr double full_turn = 360;
inline constexpr double half_turn = 180;
inline constexpr double quarter_turn = 90;

constexpr double radians(double angle) { return angle * std::numbers::pi / half_turn; }
constexpr double degrees(double angle) { return angle * half_turn / std::numbers::pi; }

constexpr point operator+(point a, point b) { return {a.x + b.x, a.y + b.y}; }
constexpr point operator-(point a, point b) { return {a.x - b.x, a.y - b.y}; }
constexpr point operator-(point a) { return {-a.x, -a.y}; }
constexpr point operator*(point a, double factor) { return {a.x * factor, a.y * factor}; }
constexpr point operator*(double factor, point a) { return a * factor; }
constexpr point operator/(point a, double divisor) { return {a.x / divisor, a.y / divisor}; }

constexpr double dot(point a, point b) { return a.x * b.x + a.y * b.y; }

/// Positive when `b` lies clockwise of `a` on screen.
constexpr double cross(point a, point b) { return a.x * b.y - a.y * b.x; }

/// The vector turned a quarter to the left, as seen on screen.
constexpr point left_of(point a) { return {a.y, -a.x}; }

constexpr point lerp(point a, point b, double share) { return a + (b - a) * share; }

inline double length(point a) { return std::sqrt(dot(a, a)); }
inline double distance(point a, point b) { return length(b - a); }

/// The unit vector at this many degrees.
inline point heading(double angle) { return {std::cos(radians(angle)), std::sin(radians(angle))}; }

/// The direction of a vector in degrees, from -180 to 180.
inline double angle_of(point a) { return degrees(std::atan2(a.y, a.x)); }

/// The nearest point to `p` on the straight edge from `a` to `b`.
inline point nearest_on_edge(point p, point a, point b) {
    const double span = dot(b - a, b - a);
    return span > 0 ? lerp(a, b, std::clamp(dot(p - a, b - a) / span, 0.0, 1.0)) : a;
}

}  // namespace emskit::scene
