#include "optimizer/fit/smooth.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

#include "scene/path.hpp"
#include "scene/vector.hpp"

namespace emskit::codec::fit {
namespace {

/// Where the pen lingers its points pile up; each pile becomes its mean.
std::vector<scene::point> thinned(std::span<const scene::point> points, double spacing) {
    std::vector<scene::point> means;
    for (std::size_t first = 0; first < points.size();) {
        scene::point sum = points[first];
        std::size_t end = first + 1;
        for (; end < points.size() && distance(points[first], points[end]) <= spacing; ++end) sum = sum + points[end];
        means.push_back(sum / static_cast<double>(end - first));
        first = end;
    }
    return means;
}

constexpr std::size_t most_neighbours = 16;

/// How many points on one side of a point are needed to get `reach` away from it.
std::size_t neighbours_within(std::span<const scene::point> points, std::size_t index, bool ahead, double reach) {
    const std::size_t most = std::min(most_neighbours, ahead ? points.size() - 1 - index : index);
    std::size_t count = 1;
    while (count < most && distance(points[index], points[ahead ? index + count : index - count]) < reach) ++count;
    return count;
}

/// The ends, and the points where the stroke turns most, if it turns sharply there even when seen from `reach` away.
std::vector<std::size_t> sharp_turns(std::span<const scene::point> points, double reach) {
    constexpr double sharp_turn = 55;
    std::vector<std::size_t> turns{0};
    double sharpest = 0;
    for (std::size_t index = 1; index + 1 < points.size(); ++index) {
        const scene::point in = points[index] - points[index - neighbours_within(points, index, false, reach)];
        const scene::point out = points[index + neighbours_within(points, index, true, reach)] - points[index];
        const double turn = std::abs(scene::angle_of({dot(in, out), cross(in, out)}));
        if (turn < sharp_turn || std::min(length(in), length(out)) < reach / 2) {
            sharpest = 0;
        } else if (turn > sharpest) {
            if (sharpest > 0) turns.pop_back();
            turns.push_back(index);
            sharpest = turn;
        }
    }
    turns.push_back(points.size() - 1);
    return turns;
}

/// A mean of the neighbours within `reach`, as many on each side so that it does not creep along the stroke.
scene::point averaged(std::span<const scene::point> points, std::size_t index, double reach) {
    const std::size_t most = std::min({most_neighbours, index, points.size() - 1 - index});
    scene::point sum = points[index];
    double total = 1;
    for (std::size_t offset = 1; offset <= most; ++offset) {
        const scene::point before = points[index - offset];
        const scene::point after = points[index + offset];
        const double weight = 1 - distance(before, after) / 2 / reach;
        if (weight <= 0) break;
        sum = sum + weight * (before + after);
        total += 2 * weight;
    }
    return sum / total;
}

}  // namespace

scene::contour smooth_stroke(std::span<const scene::point> points, double jitter) {
    constexpr double reach_in_jitters = 8;
    const std::vector<scene::point> raw = thinned(points, jitter);
    if (raw.size() < 3 || jitter <= 0) return scene::polyline(raw, false);
    const double reach = reach_in_jitters * jitter;
    const std::vector<std::size_t> turns = sharp_turns(raw, reach);
    std::vector<scene::point> smooth{raw.front()};
    for (std::size_t turn = 1; turn < turns.size(); ++turn) {
        const auto part = std::span(raw).subspan(turns[turn - 1], turns[turn] - turns[turn - 1] + 1);
        for (std::size_t index = 1; index < part.size(); ++index) {
            const scene::point move = averaged(part, index, reach) - part[index];
            smooth.push_back(part[index] + move * (jitter / std::max(length(move), jitter)));
        }
    }
    return scene::polyline(smooth, false);
}

}  // namespace emskit::codec::fit
