#include "optimizer/fit/curves.hpp"

#include <cstddef>

namespace emskit::codec::fit {
namespace {

/// The Bernstein weights of the first point, the two control points and the last.
std::array<double, 4> bezier_weights(double t, int control_count) {
    const double rest = 1 - t;
    if (control_count == 1) return {rest * rest, 2 * rest * t, 0, t * t};
    return {rest * rest * rest, 3 * rest * rest * t, 3 * rest * t * t, t * t * t};
}

scene::point velocity(const bezier& curve, double t) {
    const auto [first, second] = curve.controls;
    if (curve.control_count == 1) return 2 * lerp(first - curve.from, curve.to - first, t);
    return 3 * lerp(lerp(first - curve.from, second - first, t), lerp(second - first, curve.to - second, t), t);
}

scene::point position(const bezier& curve, double t) {
    const auto weights = bezier_weights(t, curve.control_count);
    return weights[0] * curve.from + weights[1] * curve.controls[0] + weights[2] * curve.controls[1] +
           weights[3] * curve.to;
}

/// Solves the normal equations. A slight pull towards the present controls keeps them sound when samples are few.
void solve_controls(bezier_fit& fit, std::span<const sample> samples) {
    constexpr double pull = 1e-4;
    bezier& curve = fit.curve;
    double first_square = pull;
    double second_square = pull;
    double product = 0;
    scene::point first_sum = pull * curve.controls[0];
    scene::point second_sum = pull * curve.controls[1];
    for (std::size_t index = 1; index + 1 < samples.size(); ++index) {
        const auto weights = bezier_weights(fit.parameters[index], curve.control_count);
        const scene::point rest = samples[index].at - weights[0] * curve.from - weights[3] * curve.to;
        first_square += weights[1] * weights[1];
        second_square += weights[2] * weights[2];
        product += weights[1] * weights[2];
        first_sum = first_sum + weights[1] * rest;
        second_sum = second_sum + weights[2] * rest;
    }
    const double determinant = first_square * second_square - product * product;
    curve.controls = {(second_square * first_sum - product * second_sum) / determinant,
                      (first_square * second_sum - product * first_sum) / determinant};
}

}  // namespace

piece_shape bezier::shape() const {
    constexpr double near_end = 0.05;  // the velocity is 0 at an end that a control point lies on
    const auto tangent = [this](double t) { return unit_vector(velocity(*this, t)); };
    const scene::point first = tangent(near_end);
    const scene::point last = tangent(1 - near_end);
    const double chord = distance(from, to);
    return {first, last, chord, chord > 0 ? (distance(first, tangent(0.5)) + distance(tangent(0.5), last)) / chord : 0};
}

double bezier::distance_near(scene::point p, double& t) const {
    constexpr double longest_move = 0.25;
    const scene::point ahead = velocity(*this, t);
    if (const double speed = dot(ahead, ahead); speed > 0) {
        const double move = std::clamp(dot(p - position(*this, t), ahead) / speed, -longest_move, longest_move);
        t = std::clamp(t + move, 0.0, 1.0);
    }
    const scene::point off = p - position(*this, t);
    return std::copysign(length(off), cross(off, ahead));
}

bezier_fit fit_bezier(std::span<const sample> samples, int control_count) {
    constexpr int rounds = 4;
    const scene::point from = samples.front().at;
    const scene::point to = samples.back().at;
    bezier_fit fit{.curve = {from, {lerp(from, to, 1.0 / 3), lerp(from, to, 2.0 / 3)}, to, control_count}};
    double along = 0;
    for (const sample& each : samples) {
        fit.parameters.push_back(along);
        along += each.gap;
    }
    const double span = fit.parameters.back();
    for (double& t : fit.parameters) t = span > 0 ? t / span : 0;
    for (int round = 0; round < rounds; ++round) {
        solve_controls(fit, samples);
        for (std::size_t index = 1; index + 1 < samples.size(); ++index) {
            fit.curve.distance_near(samples[index].at, fit.parameters[index]);
        }
    }
    return fit;
}

}  // namespace emskit::codec::fit
