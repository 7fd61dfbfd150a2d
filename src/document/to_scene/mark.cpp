#include "document/to_scene/mark.hpp"

#include "scene/geometry/dashing.hpp"
#include "scene/geometry/sections.hpp"
#include "scene/geometry/stroking.hpp"
#include "scene/path.hpp"

namespace emskit::document {

bool spend_steps_on_bounds(std::span<const mark> marks, geometry_context& context) {
    constexpr std::size_t steps_for_a_point = 32;
    return std::ranges::all_of(
        marks, [&](const mark& ink) { return context.spend(count_points(ink.geometry) * steps_for_a_point); });
}

scene::box ink_bounds(const mark& ink) {
    if (!ink.pen) return bounds(ink.geometry);
    return bounds(ink.geometry).grown(ink.pen->width * (ink.pen->join == scene::line_join::miter ? 2 : 1));
}

fill_region area_of(const mark& ink, geometry_context& context) {
    if (!ink.pen) return {ink.geometry, ink.rule};
    const scene::path lines = to_path(ink.geometry);
    const auto dashes = dashed(lines, ink.pen->dashes, 0, context.tolerance(), context.steps);
    // A curve may flatten to hundreds of edges, so the cost is met before the outline is made.
    for (const scene::contour& line : lines.contours) {
        if (!context.spend(samples_of(line, context.tolerance()).size() * 16)) return {ink.geometry};
    }
    scene::stroke unbroken = *ink.pen;
    unbroken.dashes.clear();
    return {stroke_outline(dashes ? *dashes : lines, unbroken, context.tolerance())};
}

bool is_hairline(const mark& ink, const geometry_context& context) {
    constexpr double share_of_picture = 0.03;
    return ink.pen && ink.pen->width <= share_of_picture * context.picture_size;
}

mark as_fill(const mark& ink, fill_region area) {
    return {std::move(area.outline), ink.color,    ink.alpha,         area.rule, std::nullopt, ink.group, ink.layer,
            ink.layer_alpha,         ink.gradient, ink.gradient_alpha};
}

std::vector<scene::point> sample_points(const mark& ink) {
    constexpr std::size_t per_side = 6;
    constexpr double share_of_size = 0.02;
    const auto share = [](std::size_t index, std::size_t count) {
        return (static_cast<double>(index) + 0.5) / static_cast<double>(count);
    };
    const scene::box extent = bounds(ink.geometry);
    std::vector<scene::point> points;
    if (ink.pen) {
        for (const scene::contour& line : to_path(ink.geometry).contours) {
            scene::point from = line.start;
            for (const scene::piece& step : line.pieces) {
                for (std::size_t i = 0; i < 3; ++i) points.push_back(point_at(from, step, share(i, 3)));
                from = end_of(step);
            }
        }
        const std::size_t stride = points.size() / (per_side * per_side) + 1;
        for (std::size_t i = 0; i * stride < points.size(); ++i) points[i] = points[i * stride];
        points.resize((points.size() + stride - 1) / stride);
    } else {
        const scene::polygon_set probe =
            to_polygons(to_path(ink.geometry), ink.rule, share_of_size * std::max(extent.width(), extent.height()));
        for (std::size_t i = 0; i < per_side * per_side; ++i) {
            const scene::point offset{extent.width() * share(i % per_side, per_side),
                                      extent.height() * share(i / per_side, per_side)};
            if (probe.contains(extent.low + offset)) points.push_back(extent.low + offset);
        }
    }
    if (points.empty()) points.push_back(extent.center());
    return points;
}

void color_mean::add(scene::color color, double alpha, double weight) {
    if (!std::isfinite(alpha * weight)) return;
    red_ += color.red * alpha * weight;
    green_ += color.green * alpha * weight;
    blue_ += color.blue * alpha * weight;
    ink_ += alpha * weight;
    weight_ += weight;
}

scene::color color_mean::color() const {
    if (ink_ <= 0) return scene::black;
    const auto channel = [&](double sum) { return static_cast<std::uint8_t>(std::lround(sum / ink_)); };
    return {channel(red_), channel(green_), channel(blue_)};
}

}  // namespace emskit::document
