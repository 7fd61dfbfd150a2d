#include "optimizer/fit/shapes.hpp"

#include <cmath>
#include <cstddef>
#include <numbers>
#include <span>
#include <vector>

#include "scene/flatten.hpp"
#include "scene/matrix.hpp"
#include "scene/path.hpp"

namespace emskit::codec::fit {
namespace {

/// A ring's area, its centroid, and its second moments about that, for each unit of area.
struct moments {
    double area = 0;
    scene::point center;
    double xx = 0;
    double xy = 0;
    double yy = 0;
};

std::optional<moments> moments_of(const sampled_outline& outline) {
    // A triangle's second moments are its area over 6 times the sums below; `twice` is twice that area.
    constexpr double second_divisor = 12;
    if (!outline.closed || outline.samples.size() < 3) return std::nullopt;
    const scene::point origin = outline.samples.front().at;
    moments sum;
    scene::point a = outline.samples.back().at - origin;
    for (const sample& each : outline.samples) {
        const scene::point b = each.at - origin;
        const double twice = cross(a, b);
        sum.area += twice / 2;
        sum.center = sum.center + (a + b) * (twice / 2 / 3);
        sum.xx += twice * (a.x * a.x + a.x * b.x + b.x * b.x) / second_divisor;
        sum.yy += twice * (a.y * a.y + a.y * b.y + b.y * b.y) / second_divisor;
        sum.xy += twice * (a.x * a.y + b.x * b.y + (a.x * b.y + b.x * a.y) / 2) / second_divisor;
        a = b;
    }
    if (std::abs(sum.area) < outline.tolerance * outline.tolerance / 16) return std::nullopt;
    const scene::point mean = sum.center / sum.area;
    return moments{std::abs(sum.area), origin + mean, sum.xx / sum.area - mean.x * mean.x,
                   sum.xy / sum.area - mean.x * mean.y, sum.yy / sum.area - mean.y * mean.y};
}

/// The angle within half a period of 0; and 0 itself if a point `radius` from the centre would hardly move.
double least_angle(double angle, double period, double radius, double tolerance) {
    angle = std::remainder(angle, period);
    return std::abs(scene::radians(angle)) * radius < tolerance / 4 ? 0 : angle;
}

template <class Shape>
std::optional<Shape> if_near(const sampled_outline& outline, const Shape& shape, const fit_error& error) {
    if (error.deviation <= outline.tolerance) return shape;
    return std::nullopt;
}

/// The direction, within a quarter turn, along which most of the outline runs.
double grain_of(const sampled_outline& outline) {
    scene::point sum;
    for (const sample& each : outline.samples) {
        const double weight = each.onward == edge_kind::curved ? each.gap / 16 : each.gap;
        sum = sum + weight * scene::heading(4 * angle_of(each.tangent));
    }
    return angle_of(sum) / 4;
}

/// The price of making a sharp corner of every curve, which grows with their length until the eye cannot miss it.
double sharpening_penalty(const sampled_outline& outline) {
    constexpr double plain_length = 32;  // in tolerances
    constexpr double sharpening_bits = 64;
    double curved = 0;
    for (const sample& each : outline.samples)
        curved += each.onward == edge_kind::curved ? each.gap * each.salience : 0;
    const double share = std::min(curved / outline.tolerance / plain_length, 1.0);
    return sharpening_bits * share * share;
}

}  // namespace

std::optional<scene::ellipse> as_ellipse(const sampled_outline& outline) {
    const std::optional<moments> mass = moments_of(outline);
    if (!mass) return std::nullopt;
    const double turn = scene::degrees(std::atan2(2 * mass->xy, mass->xx - mass->yy)) / 2;
    const double angle = std::remainder(turn, scene::quarter_turn);
    const scene::point along = scene::heading(angle);
    const double first = mass->xx * along.x * along.x + 2 * mass->xy * along.x * along.y + mass->yy * along.y * along.y;
    const double second = mass->xx + mass->yy - first;
    if (first <= 0 || second <= 0) return std::nullopt;
    // The samples' polygon lies inside the curve, so the moments give the proportions and the samples the size.
    double reach = 0;
    for (const sample& each : outline.samples) {
        const scene::point off = each.at - mass->center;
        reach += std::hypot(dot(off, along) / std::sqrt(first), cross(along, off) / std::sqrt(second));
    }
    const double scale = 2 * reach / static_cast<double>(outline.samples.size());
    scene::ellipse shape{mass->center, scale * std::sqrt(first), scale * std::sqrt(second)};
    const double oblong = std::abs(shape.width - shape.height);
    if (oblong < std::min(outline.tolerance / 2, shape.width / 8)) {
        shape.width = shape.height = (shape.width + shape.height) / 2;
    } else {
        shape.angle = least_angle(angle, scene::quarter_turn, oblong / 2, outline.tolerance);
    }
    return if_near(outline, shape, measure(outline, shape));
}

std::optional<scene::rectangle> as_rectangle(const sampled_outline& outline) {
    const std::optional<moments> mass = moments_of(outline);
    if (!mass) return std::nullopt;
    const double radius = 2 * std::sqrt(std::abs(mass->xx + mass->yy));
    const double angle = least_angle(grain_of(outline), scene::quarter_turn, radius, outline.tolerance);
    const scene::matrix upright = scene::rotation(-angle);
    scene::box extent;
    for (const sample& each : outline.samples) extent.include(upright * each.at);
    const double cut_off = std::max(extent.width() * extent.height() - mass->area, 0.0);
    const double corner_radius = std::sqrt(cut_off / (4 - std::numbers::pi));
    const scene::rectangle shape{scene::rotation(angle) * extent.center(), extent.width(), extent.height(),
                                 std::min({corner_radius, extent.width() / 2, extent.height() / 2}), angle};
    return if_near(outline, shape, measure(outline, shape));
}

std::optional<star> as_star(const sampled_outline& outline) {
    constexpr std::size_t most_corners = 32;
    const std::optional<moments> mass = moments_of(outline);
    if (!mass) return std::nullopt;
    std::vector<scene::point> corners;
    double mean_radius = 0;
    for (const sample& each : outline.samples) {
        if (each.kind != sample_kind::corner) continue;
        corners.push_back(each.at - mass->center);
        mean_radius += length(corners.back());
    }
    if (corners.size() < 3 || corners.size() > most_corners) return std::nullopt;
    const auto count = static_cast<int>(corners.size());
    mean_radius /= count;
    const auto radius_of = [](scene::point corner) { return length(corner); };
    const scene::point tip = std::ranges::max(corners, {}, radius_of);
    star shape{.center = mass->center, .tips = count, .radius = mean_radius};
    if (count % 2 == 0 && count > 4 && length(tip) > mean_radius + outline.tolerance) {
        shape = {mass->center, count / 2, length(tip), 2 * mean_radius - length(tip)};
    }
    const double period = scene::full_turn / shape.tips;
    shape.angle =
        least_angle(angle_of(tip) - scene::quarter_turn - period / 2, period, shape.radius, outline.tolerance);
    return if_near(outline, shape, measure(outline, fit::outline(shape)));
}

scene::contour outline(const star& shape) {
    const double period = scene::full_turn / shape.tips;
    std::vector<scene::point> corners;
    for (int tip = 0; tip < shape.tips; ++tip) {
        const double angle = shape.angle + scene::quarter_turn + (tip + 0.5) * period;
        corners.push_back(shape.center + shape.radius * scene::heading(angle));
        if (shape.notch_radius > 0)
            corners.push_back(shape.center + shape.notch_radius * scene::heading(angle + period / 2));
    }
    return scene::polyline(corners, true);
}

fit_error measure(const sampled_outline& wanted, const scene::ellipse& stand_in) {
    const scene::point along = scene::heading(stand_in.angle);
    const scene::point radii{stand_in.width / 2, stand_in.height / 2};
    fit_error error = measure(wanted, [&](scene::point p) {
        const scene::point off = p - stand_in.center;
        const scene::point scaled{dot(off, along) / radii.x, cross(along, off) / radii.y};
        const double slope = scene::length({scaled.x / radii.x, scaled.y / radii.y});
        return slope > 0 ? length(scaled) * (length(scaled) - 1) / slope : -std::min(radii.x, radii.y);
    });
    // An ellipse has no straights and no corners, however near to them it passes.
    constexpr double lost_feature_bits = 8;
    for (const sample& each : wanted.samples) {
        const bool begins_straight = each.kind != sample_kind::smooth && each.onward != edge_kind::curved;
        if (begins_straight || each.kind == sample_kind::corner) error.penalty += each.salience * lost_feature_bits;
    }
    return error;
}

fit_error measure(const sampled_outline& wanted, const scene::rectangle& stand_in) {
    const scene::point along = scene::heading(stand_in.angle);
    const double radius = stand_in.corner_radius;
    fit_error error = measure(wanted, [&](scene::point p) {
        const scene::point off = p - stand_in.center;
        const double x = std::abs(dot(off, along)) - stand_in.width / 2 + radius;
        const double y = std::abs(cross(along, off)) - stand_in.height / 2 + radius;
        return scene::length({std::max(x, 0.0), std::max(y, 0.0)}) + std::min(std::max(x, y), 0.0) - radius;
    });
    if (radius == 0) error.penalty += sharpening_penalty(wanted);
    return error;
}

}  // namespace emskit::codec::fit
