#include "optimizer/fit/clip.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>

#include "scene/path.hpp"

namespace emskit::codec::fit {
namespace {

bool is_within(const scene::contour& line, const scene::box& area) {
    const scene::box extent = scene::bounds(line);
    return area.contains(extent.low) && area.contains(extent.high);
}

scene::point clamped(scene::point p, const scene::box& area) {
    return {std::clamp(p.x, area.low.x, area.high.x), std::clamp(p.y, area.low.y, area.high.y)};
}

/// The outline as straight edges, none of which crosses a line that a side of the area lies on.
std::vector<scene::point> cut_at_sides(const scene::contour& line, const scene::box& area, double tolerance) {
    const std::vector<scene::point> points = scene::flattened(line, tolerance / 16);
    std::vector<scene::point> cut{points.front()};
    std::vector<double> shares;
    for (std::size_t index = 1; index < points.size(); ++index) {
        const scene::point from = points[index - 1];
        const scene::point by = points[index] - from;
        shares.clear();
        for (const scene::point side : {area.low - from, area.high - from}) {
            if (by.x != 0) shares.push_back(side.x / by.x);
            if (by.y != 0) shares.push_back(side.y / by.y);
        }
        std::erase_if(shares, [](double share) { return std::isnan(share) || share <= 0 || share >= 1; });
        std::ranges::sort(shares);
        for (const double share : shares) cut.push_back(from + share * by);
        cut.push_back(points[index]);
    }
    return cut;
}

}  // namespace

scene::contour clip_fill(const scene::contour& line, const scene::box& area, double tolerance) {
    if (is_within(line, area.grown(tolerance / 4))) return line;
    scene::contour ring = line;
    ring.closed = true;
    std::vector<scene::point> kept;
    for (const scene::point each : cut_at_sides(ring, area, tolerance)) {
        const scene::point p = clamped(each, area);
        if (kept.size() >= 2) {
            const scene::point last = kept.back();
            const scene::point before = kept[kept.size() - 2];
            if ((p.x == last.x && p.x == before.x) || (p.y == last.y && p.y == before.y)) kept.pop_back();
        }
        kept.push_back(p);
    }
    return scene::polyline(kept, true);
}

std::vector<scene::contour> clip_stroke(const scene::contour& line, const scene::box& area, double tolerance) {
    const scene::box near = area.grown(tolerance);
    if (is_within(line, near)) return {line};
    const std::vector<scene::point> points = cut_at_sides(line, area, tolerance);
    std::vector<scene::contour> parts;
    bool drawing = false;
    for (std::size_t index = 1; index < points.size(); ++index) {
        const bool inside = near.contains(points[index - 1]) && near.contains(points[index]);
        if (inside && !drawing) parts.push_back({.start = clamped(points[index - 1], area)});
        if (inside) parts.back().pieces.emplace_back(scene::line_to{clamped(points[index], area)});
        drawing = inside;
    }
    return parts;
}

}  // namespace emskit::codec::fit
