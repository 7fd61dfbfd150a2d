#include "scene/geometry/polyline.hpp"

#include "scene/vector.hpp"

namespace emskit::scene {

namespace {

/// Keeps the point farthest from the chord, and recurses on both sides of it. Appends all but the first point.
void append_simplified(std::vector<point>& out, std::span<const point> points, double tolerance) {
    const auto deviation = [&](point at) { return distance(at, nearest_on_edge(at, points.front(), points.back())); };
    const auto between = points.subspan(1, points.size() - 2);
    const auto farthest = std::ranges::max_element(between, {}, deviation);
    if (between.empty() || deviation(*farthest) <= tolerance) return out.push_back(points.back());
    const auto split = static_cast<std::size_t>(farthest - between.begin()) + 1;
    append_simplified(out, points.first(split + 1), tolerance);
    append_simplified(out, points.subspan(split), tolerance);
}

}  // namespace

double polyline_length(std::span<const point> points) noexcept {
    double length = 0;
    for (std::size_t index = 1; index < points.size(); ++index) length += distance(points[index - 1], points[index]);
    return length;
}

std::vector<point> resampled(std::span<const point> points, std::size_t count) {
    const double spacing = polyline_length(points) / static_cast<double>(count);
    std::vector<point> even;
    double ahead = 0;  // of the next point, from the start of the edge
    for (std::size_t index = 1; index < points.size(); ++index) {
        const double length = distance(points[index - 1], points[index]);
        for (; ahead < length && even.size() < count; ahead += spacing) {
            even.push_back(lerp(points[index - 1], points[index], ahead / length));
        }
        ahead -= length;
    }
    return even;
}

std::vector<point> simplified(std::span<const point> points, double tolerance) {
    constexpr std::size_t batch = 1024;  // bounds the depth and the time of the recursion
    std::vector<point> kept(points.begin(), points.begin() + (points.empty() ? 0 : 1));
    for (std::size_t first = 0; first + 1 < points.size(); first += batch) {
        append_simplified(kept, points.subspan(first, std::min(batch + 1, points.size() - first)), tolerance);
    }
    return kept;
}

point nearest_on_polyline(point to, std::span<const point> points) noexcept {
    point best = points.front();
    for (std::size_t index = 1; index < points.size(); ++index) {
        const point near = nearest_on_edge(to, points[index - 1], points[index]);
        if (dot(near - to, near - to) < dot(best - to, best - to)) best = near;
    }
    return best;
}

}  // namespace emskit::scene
