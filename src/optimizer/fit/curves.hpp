// The geometry of single pieces: fitting one to samples, and a point's signed distance from one. Bezier curves are
// fitted by least squares, with the samples' parameters improved in turn (Schneider's method).
#pragma once

#include <array>
#include <cmath>
#include <span>
#include <vector>

#include "optimizer/fit/sampled_outline.hpp"
#include "scene/vector.hpp"

namespace emskit::codec::fit {

/// The same direction at length 1; rightwards for a vector that has none.
inline scene::point unit_vector(scene::point a) { return dot(a, a) > 0 ? a / length(a) : scene::point{1, 0}; }

/// The bulge of the arc from `from` to `to` that passes through `through`.
inline double bulge_through(scene::point from, scene::point through, scene::point to) {
    const scene::point in = through - from;
    const scene::point out = to - through;
    const double divisor = std::sqrt(dot(in, in) * dot(out, out)) + dot(in, out);
    return divisor > 0 ? cross(in, out) / divisor / 2 : 0;
}

/// What the eye notes of a piece, besides where it lies.
struct piece_shape {
    scene::point first_tangent;
    scene::point last_tangent;
    double chord = 0;
    double curvature = 0;
};

/// An arc of at most about half a turn, or a straight line. Distances are positive on its left.
class arc_distance {
public:
    arc_distance(scene::point from, scene::point to, double bulge) : from_(from), to_(to) {
        const double chord = distance(from, to);
        if (chord == 0) return;
        const scene::point ahead = (to - from) / chord;
        const double norm = 0.25 + bulge * bulge;
        const double cosine = (0.25 - bulge * bulge) / norm;
        const scene::point aside = left_of(ahead) * (bulge / norm);
        half_curvature_ = bulge / norm / chord;
        normal_ = left_of(ahead) * cosine;
        first_tangent_ = ahead * cosine + aside;
        last_tangent_ = ahead * cosine - aside;
    }

    [[nodiscard]] piece_shape shape() const {
        return {first_tangent_, last_tangent_, distance(from_, to_), 2 * std::abs(half_curvature_)};
    }

    /// From the whole circle. Its equation is written so that it stays exact as the circle becomes a line.
    [[nodiscard]] double across(scene::point p) const {
        const double power = half_curvature_ * dot(p - from_, p - to_) + dot(p - from_, normal_);
        return 2 * power / (1 + std::sqrt(std::max(1 + 4 * half_curvature_ * power, 0.0)));
    }

    [[nodiscard]] double operator()(scene::point p) const {
        if (dot(p - from_, first_tangent_) > 0 && dot(p - to_, last_tangent_) < 0) return across(p);
        return std::copysign(std::sqrt(std::min(dot(p - from_, p - from_), dot(p - to_, p - to_))), across(p));
    }

private:
    scene::point from_;
    scene::point to_;
    scene::point normal_;
    scene::point first_tangent_;
    scene::point last_tangent_;
    double half_curvature_ = 0;
};

/// A quadratic or cubic Bezier curve.
struct bezier {
    scene::point from;
    std::array<scene::point, 2> controls;
    scene::point to;
    int control_count = 2;

    [[nodiscard]] piece_shape shape() const;

    /// The distance of a point from the curve near parameter `t`, which is moved nearer to the point's own.
    double distance_near(scene::point p, double& t) const;
};

/// The least-squares curve from the first sample to the last, and each sample's parameter on it.
struct bezier_fit {
    bezier curve;
    std::vector<double> parameters;
};

bezier_fit fit_bezier(std::span<const sample> samples, int control_count);

}  // namespace emskit::codec::fit
