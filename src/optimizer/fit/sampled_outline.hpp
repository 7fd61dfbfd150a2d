// An outline as the fitting sees it, and the measure of how far something strays from it.
#pragma once

#include <algorithm>
#include <functional>
#include <vector>

#include <emskit/scene/geometry.hpp>

namespace emskit::codec::fit {

/// What an outline does at a sample.
enum class sample_kind {
    smooth,  ///< It passes through.
    joint,   ///< One piece gives way to the next, with no visible turn.
    corner,  ///< It turns sharply, or ends.
};

/// The course of an outline from one sample to the next. The eye forgives a straight one less, and a level one least.
enum class edge_kind { curved, straight, level };

struct sample {
    scene::point at;
    scene::point tangent;  ///< Of unit length.
    double allowed = 0;    ///< How far the outline may move here.
    double salience = 1;   ///< How much an error here shows, from 0 to 1.
    double gap = 0;        ///< The distance to the next sample.
    sample_kind kind = sample_kind::smooth;
    edge_kind onward = edge_kind::curved;
};

/// Samples along an outline, closer where it bends. A dot has one. A closed outline does not repeat its first.
struct sampled_outline {
    std::vector<sample> samples;
    bool closed = false;
    double tolerance = 0;
};

/// `tolerance` is how far the outline may move sideways, in the picture's units. Small outlines are allowed less.
sampled_outline sample_outline(const scene::contour& line, double tolerance);

/// The places of the samples.
std::vector<scene::point> points_of(const sampled_outline& outline);

/// How a stand-in differs from an outline.
struct fit_error {
    double penalty = 0;    ///< What the visible error is worth in bits, so that it can be added to a size.
    double deviation = 0;  ///< The farthest that a visible part has moved.

    fit_error& operator+=(const fit_error& other) {
        penalty += other.penalty;
        deviation = std::max(deviation, other.deviation);
        return *this;
    }
};

/// Measures a stand-in that is known by its distance from any point, with one sign on each side of it.
fit_error measure(const sampled_outline& wanted, const std::function<double(scene::point)>& signed_distance);

/// Measures a stand-in that runs beside the whole outline, in either direction and from any start.
fit_error measure(const sampled_outline& wanted, const scene::contour& stand_in);

}  // namespace emskit::codec::fit
