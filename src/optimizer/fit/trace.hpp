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
enum class course { curved, straight, level };

struct sample {
    scene::point at;
    scene::point tangent;  ///< Of unit length.
    double allowed = 0;    ///< How far the outline may move here.
    double salience = 1;   ///< How much an error here shows, from 0 to 1.
    double gap = 0;        ///< The distance to the next sample.
    sample_kind kind = sample_kind::smooth;
    course onward = course::curved;
};

/// Samples along an outline, closer where it bends. A dot has one. A closed trace does not repeat its first.
struct trace {
    std::vector<sample> samples;
    bool closed = false;
    double tolerance = 0;
};

/// `tolerance` is how far the outline may move sideways, in the picture's units. Small outlines are allowed less.
trace make_trace(const scene::contour& line, double tolerance);

/// The places of the samples.
std::vector<scene::point> points_of(const trace& outline);

/// How a stand-in differs from a trace.
struct misfit {
    double penalty = 0;    ///< What the visible error is worth in bits, so that it can be added to a size.
    double deviation = 0;  ///< The farthest that a visible part has moved.

    misfit& operator+=(const misfit& other) {
        penalty += other.penalty;
        deviation = std::max(deviation, other.deviation);
        return *this;
    }
};

/// Measures a stand-in that is known by its distance from any point, with one sign on each side of it.
misfit measure(const trace& wanted, const std::function<double(scene::point)>& signed_distance);

/// Measures a stand-in that runs beside the whole trace, in either direction and from any start.
misfit measure(const trace& wanted, const scene::contour& stand_in);

}  // namespace emskit::codec::fit
