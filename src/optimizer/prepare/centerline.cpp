#include "optimizer/prepare/centerline.hpp"

#include <algorithm>
#include <numbers>

#include "scene/geometry/polyline.hpp"
#include "scene/path.hpp"

namespace emskit::codec {

namespace {

using std::numbers::pi;

/// The width of the round-capped line, or the loop, that has this area and perimeter.
double even_width(double area, double perimeter, bool is_loop) noexcept {
    if (is_loop) return 2 * area / perimeter;
    return (perimeter - std::sqrt(std::max(perimeter * perimeter - 4 * pi * area, 0.0))) / pi;
}

/// Points round a closed chain, close enough to follow a line of this width, and at most a few hundred.
std::vector<scene::point> points_around(const std::vector<scene::point>& edge, double width) {
    constexpr double fewest = 16, most = 384;
    return scene::resampled(
        edge, static_cast<std::size_t>(std::clamp(4 * scene::polyline_length(edge) / width, fewest, most)));
}

std::vector<scene::point> midway(std::span<const scene::point> side, std::span<const scene::point> other_side) {
    std::vector<scene::point> middle;
    middle.reserve(side.size());
    for (const scene::point at : side)
        middle.push_back(scene::lerp(at, scene::nearest_on_polyline(at, other_side), 0.5));
    return middle;
}

/// Moves the last point along the line, until a round cap there reaches as far as the edge does.
void reach_into_cap(std::vector<scene::point>& middle, const std::vector<scene::point>& sides, double width) {
    const scene::point end = middle.back();
    const scene::point onward = end - middle[middle.size() - std::min<std::size_t>(middle.size(), 4)];
    if (onward == scene::point{}) return;
    const scene::point direction = onward / scene::length(onward);
    double farthest = 0;
    for (const scene::point at : sides) {
        if (scene::distance(at, end) < 2 * width) farthest = std::max(farthest, scene::dot(at - end, direction));
    }
    middle.back() = end + direction * (farthest - width / 2);
}

/// The middle of a line with two ends. An end is where the edge folds back on itself most closely.
std::vector<scene::point> open_middle(std::vector<scene::point> sides, double width, double perimeter) {
    const std::size_t count = sides.size();
    const double spacing = perimeter / static_cast<double>(count);
    const std::size_t reach = std::min(static_cast<std::size_t>(3 * width / spacing) + 2, count / 4);
    std::vector<double> openness(count);
    for (std::size_t at = 0; at < count; ++at) {
        for (std::size_t away = 1; away <= reach; ++away) {
            openness[at] += scene::distance(sides[(at + away) % count], sides[(at + count - away) % count]);
        }
    }
    const auto first_end = std::ranges::min_element(openness) - openness.begin();
    std::ranges::rotate(sides, sides.begin() + first_end);
    std::ranges::rotate(openness, openness.begin() + first_end);
    const auto far_side = std::span(openness).subspan(count / 4, count / 2);
    const std::size_t second_end = count / 4 + (std::ranges::min_element(far_side) - far_side.begin());

    const auto cap = static_cast<std::size_t>(std::ceil(pi * width / 4 / spacing));
    if (std::min(second_end, count - second_end) <= 2 * cap) return {scene::bounds(sides).center()};
    const std::span<const scene::point> all = sides;
    std::vector<scene::point> middle = midway(all.subspan(cap, second_end - 2 * cap + 1),
                                              all.subspan(second_end + cap, count - second_end - 2 * cap + 1));
    for (int end = 0; end < 2; ++end) {
        reach_into_cap(middle, sides, width);
        std::ranges::reverse(middle);
    }
    return middle;
}

}  // namespace

std::optional<scene::shape> as_stroke(const polygon_with_holes& thin, scene::color ink, std::span<const double> pens,
                                      double pixel, double unseen, double unseen_share) {
    if (pens.empty() || thin.holes.size() > 1) return std::nullopt;
    const bool is_loop = !thin.holes.empty();
    const std::vector<scene::point> outer = scene::flattened(thin.outline, flatness * pixel);
    const std::vector<scene::point> inner =
        is_loop ? scene::flattened(thin.holes.front(), flatness * pixel) : std::vector<scene::point>{};
    const double perimeter = scene::polyline_length(outer) + scene::polyline_length(inner);
    const double width =
        even_width(std::abs(scene::signed_area(outer) + scene::signed_area(inner)), perimeter, is_loop);
    const double pen = std::ranges::min(pens, {}, [&](double each) { return std::abs(each - width); });
    unseen = std::max(unseen, unseen_share * width);
    // A long hairline keeps its own width here, and takes a paler pen later. A short one is likelier part of a letter.
    constexpr double shortest_hairline = 12;  // in pens
    const bool is_hairline = width < pens.front() && perimeter / 2 > shortest_hairline * pens.front();
    if (!(width > 0) || (std::abs(pen - width) > 2 * unseen && !is_hairline)) return std::nullopt;

    std::vector<scene::point> sides = points_around(outer, width);
    std::vector<scene::point> middle =
        is_loop ? midway(sides, scene::simplified(inner, flatness * pixel)) : open_middle(sides, width, perimeter);
    if (is_loop) {
        middle.push_back(middle.front());
        std::ranges::copy(points_around(inner, width), std::back_inserter(sides));
    }
    middle = scene::simplified(middle, flatness * pixel);
    const auto is_inked_edge = [&](scene::point at) {
        return std::abs(scene::distance(at, scene::nearest_on_polyline(at, middle)) - width / 2) <= unseen;
    };
    if (!std::ranges::all_of(sides, is_inked_edge)) return std::nullopt;
    return scene::shape{.geometry = scene::path{{scene::polyline(middle, is_loop)}},
                        .stroke = scene::stroke{.color = ink, .width = width}};
}

}  // namespace emskit::codec
