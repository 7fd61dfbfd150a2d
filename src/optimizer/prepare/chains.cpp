#include "optimizer/prepare/chains.hpp"

#include "scene/vector.hpp"

namespace emskit::codec {

namespace {

/// Douglas and Peucker's method. Appends all that is kept but the first point.
void append_simplified(chain& out, std::span<const scene::point> points, double tolerance) {
    const auto straying = [&](scene::point at) {
        return scene::distance(at, scene::nearest_on_edge(at, points.front(), points.back()));
    };
    const auto between = points.subspan(1, points.size() - 2);
    const auto farthest = std::ranges::max_element(between, {}, straying);
    if (between.empty() || straying(*farthest) <= tolerance) return out.push_back(points.back());
    const auto split = static_cast<std::size_t>(farthest - between.begin()) + 1;
    append_simplified(out, points.first(split + 1), tolerance);
    append_simplified(out, points.subspan(split), tolerance);
}

}  // namespace

double chain_length(std::span<const scene::point> points) noexcept {
    double length = 0;
    for (std::size_t index = 1; index < points.size(); ++index)
        length += scene::distance(points[index - 1], points[index]);
    return length;
}

chain resampled(std::span<const scene::point> points, std::size_t count) {
    const double spacing = chain_length(points) / static_cast<double>(count);
    chain even;
    double ahead = 0;  // of the next point, from the start of the edge
    for (std::size_t index = 1; index < points.size(); ++index) {
        const double length = scene::distance(points[index - 1], points[index]);
        for (; ahead < length && even.size() < count; ahead += spacing) {
            even.push_back(scene::lerp(points[index - 1], points[index], ahead / length));
        }
        ahead -= length;
    }
    return even;
}

chain simplified(std::span<const scene::point> points, double tolerance) {
    constexpr std::size_t batch = 1024;  // bounds the depth and the time of the recursion
    chain kept(points.begin(), points.begin() + (points.empty() ? 0 : 1));
    for (std::size_t first = 0; first + 1 < points.size(); first += batch) {
        append_simplified(kept, points.subspan(first, std::min(batch + 1, points.size() - first)), tolerance);
    }
    return kept;
}

scene::point nearest_on_chain(scene::point to, std::span<const scene::point> points) noexcept {
    scene::point best = points.front();
    for (std::size_t index = 1; index < points.size(); ++index) {
        const scene::point near = scene::nearest_on_edge(to, points[index - 1], points[index]);
        if (scene::dot(near - to, near - to) < scene::dot(best - to, best - to)) best = near;
    }
    return best;
}

}  // namespace emskit::codec
