#pragma once

#include <optional>

#include <emskit/scene/animation.hpp>

#include "scene/vector.hpp"

namespace emskit::scene {

/// An affine transform, lettered as in SVG: x' = a x + c y + e, y' = b x + d y + f.
struct matrix {
    double a = 1, b = 0, c = 0, d = 1, e = 0, f = 0;
    friend bool operator==(const matrix&, const matrix&) = default;
};

constexpr point operator*(const matrix& m, point p) {
    return {m.a * p.x + m.c * p.y + m.e, m.b * p.x + m.d * p.y + m.f};
}

/// Transforms a direction: the shift is left out.
constexpr point linear(const matrix& m, point v) { return {m.a * v.x + m.c * v.y, m.b * v.x + m.d * v.y}; }

/// `inner` first, then `outer`.
constexpr matrix operator*(const matrix& outer, const matrix& inner) {
    const point x = linear(outer, {inner.a, inner.b});
    const point y = linear(outer, {inner.c, inner.d});
    const point shift = outer * point{inner.e, inner.f};
    return {x.x, x.y, y.x, y.y, shift.x, shift.y};
}

constexpr matrix translation(point shift) { return {1, 0, 0, 1, shift.x, shift.y}; }
constexpr matrix scaling(double x, double y) { return {x, 0, 0, y, 0, 0}; }
constexpr double determinant(const matrix& m) { return m.a * m.d - m.b * m.c; }

inline matrix rotation(double angle) {
    const point x = heading(angle);
    return {x.x, x.y, -x.y, x.x, 0, 0};
}

/// `m`, with `center` as its fixed point.
constexpr matrix about(point center, const matrix& m) { return translation(center) * m * translation(-center); }

inline matrix to_matrix(const pose& p) {
    return translation(p.shift) * about(p.center, rotation(p.angle) * scaling(p.scale_x, p.scale_y));
}

/// The factor by which lengths grow, on average over all directions.
inline double mean_scale(const matrix& m) { return std::sqrt(std::abs(determinant(m))); }

/// Whether circles stay circles; a mirror counts.
inline bool keeps_circles(const matrix& m) {
    constexpr double slack = 1e-4;  // editors round their matrices
    const point x{m.a, m.b};
    const point y{m.c, m.d};
    return std::abs(dot(x, x) - dot(y, y)) + std::abs(dot(x, y)) <= slack * dot(x, x);
}

inline std::optional<matrix> inverse(const matrix& m) {
    const double scale = determinant(m);
    if (!std::isnormal(scale)) return std::nullopt;
    return matrix{m.d / scale, -m.b / scale, -m.c / scale, m.a / scale, 0, 0} * translation({-m.e, -m.f});
}

}  // namespace emskit::scene
