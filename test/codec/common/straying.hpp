// How far apart two sets of outlines lie, measured without the encoders' own help.
#pragma once

#include <algorithm>
#include <limits>
#include <span>
#include <vector>

#include "scene/flatten.hpp"
#include "scene/geometry/polyline.hpp"
#include "scene/path.hpp"

namespace emskit::test {

/// Each contour as straight edges that stay within `flatness` of it.
inline std::vector<std::vector<scene::point>> chains_of(std::span<const scene::shape> shapes, double flatness) {
    std::vector<std::vector<scene::point>> chains;
    for (const scene::shape& each : shapes) {
        for (const scene::contour& line : scene::to_path(each.geometry).contours) {
            chains.push_back(scene::flattened(line, flatness));
        }
    }
    return chains;
}

/// How far the corners of some chains, and the middles of their edges, lie from other chains, at most.
inline double straying(const std::vector<std::vector<scene::point>>& from,
                       const std::vector<std::vector<scene::point>>& to) {
    double farthest = 0;
    const auto measure = [&](scene::point at) {
        double nearest = std::numeric_limits<double>::infinity();
        for (const std::vector<scene::point>& each : to)
            nearest = std::min(nearest, distance(at, scene::nearest_on_polyline(at, each)));
        farthest = std::max(farthest, nearest);
    };
    for (const std::vector<scene::point>& each : from) {
        for (std::size_t index = 0; index < each.size(); ++index) {
            measure(each[index]);
            if (index > 0) measure(lerp(each[index - 1], each[index], 0.5));
        }
    }
    return farthest;
}

inline double distance_between(const std::vector<std::vector<scene::point>>& first,
                               const std::vector<std::vector<scene::point>>& second) {
    return std::max(straying(first, second), straying(second, first));
}

}  // namespace emskit::test
