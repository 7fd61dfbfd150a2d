#include "codec/line_drawing/clipping.hpp"

#include <algorithm>

#include "scene/flatten.hpp"
#include "scene/path.hpp"

namespace emskit::line_drawing {

namespace {

constexpr double clip_flatness = 0.1;  ///< Scene units.
constexpr double clip_slack = 1e-9;

/// The ring must end with its first point.
bool is_convex(const std::vector<scene::point>& ring) {
    std::vector<scene::point> sides;
    for (std::size_t index = 1; index < ring.size(); ++index) {
        if (distance(ring[index - 1], ring[index]) > clip_slack) sides.push_back(ring[index] - ring[index - 1]);
    }
    double turned = 0;
    for (std::size_t index = 0; index < sides.size(); ++index) {
        const scene::point next = sides[(index + 1) % sides.size()];
        turned += std::abs(scene::angle_of({scene::dot(sides[index], next), cross(sides[index], next)}));
    }
    return turned < scene::full_turn + clip_flatness && std::abs(scene::signed_area(ring)) > clip_slack;
}

/// One round of Sutherland-Hodgman, which keeps the winding number of every point to the right of the side.
std::vector<scene::point> keep_right_of(const std::vector<scene::point>& ring, scene::point from, scene::point to) {
    if (distance(from, to) <= clip_slack) return ring;
    std::vector<scene::point> kept;
    for (std::size_t index = 0; index < ring.size(); ++index) {
        const scene::point here = ring[index];
        const scene::point next = ring[(index + 1) % ring.size()];
        const double depth = cross(to - from, here - from);
        const double next_depth = cross(to - from, next - from);
        if (depth >= 0) kept.push_back(here);
        if (depth * next_depth < 0) kept.push_back(lerp(here, next, depth / (depth - next_depth)));
    }
    return kept;
}

}  // namespace

clip_mask::clip_mask(const scene::geometry& outline, codec::budget& allowance) : allowance_(allowance) {
    for (scene::contour line : scene::to_path(outline).contours) {
        line.closed = true;
        ring points = scene::flattened(line, clip_flatness);
        if (!allowance_.spend_points(points.size())) return;
        for (std::size_t index = 1; index < points.size(); ++index)
            edges_.push_back({points[index - 1], points[index]});
        rings_.push_back(std::move(points));
    }
}

bool clip_mask::afford(std::size_t comparisons) {
    constexpr std::size_t comparisons_per_point = 16;
    unpaid_ += comparisons;
    allowance_.spend_points(unpaid_ / comparisons_per_point);
    unpaid_ %= comparisons_per_point;
    return allowance_.ok();
}

bool clip_mask::contains(scene::point place) {
    if (!afford(edges_.size())) return false;
    int winding = 0;
    for (const ring& around : rings_) winding += scene::winding_number(around, place);
    return winding != 0;
}

/// The shares of the line's length at which edges cross it, with 0 and 1, in order.
std::vector<double> clip_mask::crossings(const edge& line) {
    std::vector<double> shares{0, 1};
    if (!afford(edges_.size())) return shares;
    for (const edge& side : edges_) {
        const double sine = cross(line.to - line.from, side.to - side.from);
        if (std::abs(sine) <= clip_slack) continue;
        const double share = cross(side.from - line.from, side.to - side.from) / sine;
        const double along_side = cross(side.from - line.from, line.to - line.from) / sine;
        if (share > clip_slack && share < 1 - clip_slack && std::abs(along_side - 0.5) <= 0.5 + clip_slack) {
            shares.push_back(share);
        }
    }
    std::ranges::sort(shares);
    return shares;
}

void clip_mask::cut_line(const ring& line, scene::path& inside) {
    if (line.size() == 1 && contains(line.front())) inside.contours.push_back({.start = line.front()});
    bool drawing = false;
    for (std::size_t index = 1; index < line.size() && allowance_.ok(); ++index) {
        const auto at = [&](double share) { return lerp(line[index - 1], line[index], share); };
        const std::vector<double> shares = crossings({line[index - 1], line[index]});
        for (std::size_t cut = 1; cut < shares.size(); ++cut) {
            if (shares[cut] - shares[cut - 1] <= clip_slack) continue;
            const bool shown = contains(at((shares[cut - 1] + shares[cut]) / 2));
            if (shown && !drawing) inside.contours.push_back({.start = at(shares[cut - 1])});
            if (shown) inside.contours.back().pieces.emplace_back(scene::line_to{at(shares[cut])});
            drawing = shown;
        }
    }
}

/// Between two heights at which edges end or cross, the inside is a row of trapezoids.
void clip_mask::divide_into_trapezoids() {
    std::vector<double> heights;
    for (const edge& side : edges_) {
        const std::vector<double> shares = crossings(side);
        if (!allowance_.spend_points(shares.size())) return;
        for (const double share : shares) heights.push_back(lerp(side.from, side.to, share).y);
    }
    std::ranges::sort(heights);
    for (std::size_t index = 1; index < heights.size(); ++index) {
        if (heights[index] - heights[index - 1] <= clip_slack) continue;
        if (!afford(edges_.size())) return;
        add_trapezoids(heights[index - 1], heights[index]);
    }
}

void clip_mask::add_trapezoids(double top, double bottom) {
    const auto at = [](const edge& side, double y) {
        return lerp(side.from, side.to, (y - side.from.y) / (side.to.y - side.from.y));
    };
    const double middle = (top + bottom) / 2;
    std::vector<edge> spanning;
    std::ranges::copy_if(edges_, std::back_inserter(spanning),
                         [&](const edge& side) { return (side.from.y < middle) != (side.to.y < middle); });
    if (!allowance_.spend_points(spanning.size())) return;
    std::ranges::sort(spanning, {}, [&](const edge& side) { return at(side, middle).x; });
    int winding = 0;
    edge left;
    for (const edge& side : spanning) {
        if (winding == 0) left = side;
        winding += side.from.y < side.to.y ? 1 : -1;
        if (winding != 0) continue;
        convex_parts_.push_back({at(left, top), at(side, top), at(side, bottom), at(left, bottom), at(left, top)});
    }
}

void clip_mask::cut_area(const ring& area, scene::path& inside) {
    if (convex_parts_.empty() && rings_.size() == 1 && is_convex(rings_.front())) {
        convex_parts_ = rings_;
        if (scene::signed_area(rings_.front()) < 0) std::ranges::reverse(convex_parts_.front());
    }
    if (convex_parts_.empty()) divide_into_trapezoids();
    for (const ring& part : convex_parts_) {
        ring kept = area;
        for (std::size_t index = 1; index < part.size(); ++index) {
            if (!afford(4 * (kept.size() + 1))) return;
            kept = keep_right_of(kept, part[index - 1], part[index]);
        }
        if (kept.size() > 2) inside.contours.push_back(scene::polyline(kept, true));
    }
}

std::vector<scene::shape> clip_mask::cut(const scene::shape& drawn) {
    scene::path area;
    scene::path lines;
    for (const scene::contour& line : scene::to_path(drawn.geometry).contours) {
        const ring points = scene::flattened(line, clip_flatness);
        if (!allowance_.spend_points(points.size())) return {};
        if (drawn.fill) cut_area(points, area);
        if (drawn.stroke) cut_line(points, lines);
    }
    std::vector<scene::shape> parts;
    if (!area.contours.empty()) parts.push_back({.geometry = std::move(area), .fill = drawn.fill});
    if (!lines.contours.empty()) parts.push_back({.geometry = std::move(lines), .stroke = drawn.stroke});
    for (const scene::shape& part : parts) allowance_.spend(part);
    return parts;
}

}  // namespace emskit::line_drawing
