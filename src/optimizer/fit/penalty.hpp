// What visible error is worth in bits. Errors here are signed shares of what a sample is allowed.
#pragma once

#include <algorithm>
#include <cmath>

#include "optimizer/fit/sampled_outline.hpp"
#include "scene/vector.hpp"

namespace emskit::codec::fit {

/// A corner may move along both of its edges at once, so farther than an edge may.
inline constexpr double corner_reach = 1.35;

/// Samples that show less than this do not count towards a deviation.
inline constexpr double least_salience = 0.25;

/// The price of error between a sample and the next. An outline that is moved but parallel is cheap; one that wobbles,
/// kinks or tilts is dear, because that is what the eye picks out.
class interval_price {
public:
    interval_price(const sample& from, const sample& to, double tolerance) {
        constexpr double offset_bits = 0.1;  // for each tolerance of length that is moved by all it is allowed
        constexpr double excess_bits = 5;    // likewise, for as much again
        constexpr double wobble_bits = 6;
        constexpr double tilt_bits = 6;
        const double salience = (from.salience + to.salience) / 2;
        const double span = std::max(from.gap / tolerance, 0.5);
        offset_ = salience * offset_bits * span / 2;
        excess_ = excess_bits * span / 2;
        wobble_ = salience * wobble_bits / span;
        tilt_ = from.onward == edge_kind::level ? std::min(from.salience, to.salience) * tilt_bits : 0;
    }

    [[nodiscard]] double operator()(double first, double second) const {
        const double change = std::abs(second - first);
        const double excess = std::max(std::abs(first) - 1, 0.0) + std::max(std::abs(second) - 1, 0.0);
        return offset_ * (first * first + second * second) + excess_ * excess + (wobble_ * change + tilt_) * change;
    }

private:
    double offset_;
    double excess_;
    double wobble_;
    double tilt_;
};

/// The price of moving a corner, an end or a dot.
inline double corner_penalty(const sample& corner, double distance) {
    constexpr double offset_bits = 1;
    constexpr double excess_bits = 20;
    const double share = distance / corner.allowed;
    return corner.salience * offset_bits * share * share + excess_bits * std::max(share - corner_reach, 0.0);
}

/// The price of bowing a straight stretch by `sagitta`.
inline double bow_penalty(double sagitta, double tolerance) {
    constexpr double bow_bits = 6;
    return bow_bits * sagitta / tolerance;
}

/// The price of a piece that leaves or reaches a smooth sample in another direction: round things should stay round.
/// `heading` is of unit length.
inline double kink_penalty(const sample& at, scene::point heading) {
    constexpr double kink_bits = 24;  // for a square radian
    if (at.kind == sample_kind::corner) return 0;
    const scene::point change = heading - at.tangent;
    return at.salience * kink_bits * dot(change, change);
}

/// The part of a distance that counts as deviation.
inline double visible_part(const sample& at, double distance) { return at.salience < least_salience ? 0 : distance; }

}  // namespace emskit::codec::fit
