// Outlines to fit, and a measure of distance that shares nothing with the fitter's.
#pragma once

#include <algorithm>
#include <random>

#include "optimizer/prepare/samples.hpp"
#include "scene/flatten.hpp"
#include "scene/geometry/polyline.hpp"
#include "scene/vector.hpp"

namespace emskit::codec {

/// The farthest that a point of either contour lies from the other.
inline double gap_between(const scene::contour& one, const scene::contour& other) {
    const auto farthest = [](const std::vector<scene::point>& from, const std::vector<scene::point>& to) {
        double most = 0;
        for (const scene::point at : scene::resampled(from, 200))
            most = std::max(most, distance(at, scene::nearest_on_polyline(at, to)));
        return most;
    };
    const std::vector<scene::point> first = scene::flattened(one, 0.02);
    const std::vector<scene::point> second = scene::flattened(other, 0.02);
    return std::max(farthest(first, second), farthest(second, first));
}

/// Lines and cubics that wander over the middle of the canvas.
inline scene::contour scribble(std::mt19937& random, int pieces, bool closed = false) {
    const auto anywhere = [&] {
        return scene::point{14 + static_cast<int>(random() % 1000) / 10.0,
                            14 + static_cast<int>(random() % 1000) / 10.0};
    };
    scene::contour line{.start = anywhere(), .closed = closed};
    for (int count = 0; count < pieces; ++count) {
        if (random() % 3 == 0) {
            line.pieces.emplace_back(scene::line_to{anywhere()});
        } else {
            line.pieces.emplace_back(scene::cubic_to{anywhere(), anywhere(), anywhere()});
        }
    }
    return line;
}

inline scene::picture picture_of(const std::vector<scene::shape>& shapes) {
    return {.width = canvas.width, .height = canvas.height, .pages = {{{shapes.begin(), shapes.end()}}}};
}

}  // namespace emskit::codec
