#include "codec/wvg/encoder/rest_pose.hpp"

#include <algorithm>
#include <cmath>

#include "scene/transform.hpp"

namespace emskit::wvg {
namespace {

/// Up to this, a finer fit costs less than stating another scale.
constexpr double harmless_magnification = 2;

scene::point clamped(scene::point at, const scene::box& area) {
    return {std::clamp(at.x, area.low.x, area.high.x), std::clamp(at.y, area.low.y, area.high.y)};
}

/// The factors that bring shapes nearest to their largest without reaching further than half a picture from `anchor`.
scene::point enlargement(scene::point wanted, const scene::box& extent, scene::point anchor, const scene::box& picture,
                         bool keep_proportions) {
    const auto along = [&](double scene::point::* axis) {
        const double reach = std::max(anchor.*axis - extent.low.*axis, extent.high.*axis - anchor.*axis);
        const double most = (picture.high.*axis - picture.low.*axis) / 2 / reach;
        return wanted.*axis > harmless_magnification ? std::max(std::min(wanted.*axis, most), 1.0) : 1;
    };
    const scene::point factors{along(&scene::point::x), along(&scene::point::y)};
    const double both = std::min(factors.x, factors.y);
    return keep_proportions || wanted.x == wanted.y ? scene::point{both, both} : factors;
}

/// `change` only scales and moves.
void undo_in(keyframe_span& part, const scene::matrix& change) {
    for (scene::pose* each : {&part.from.pose, &part.to.pose}) {
        const scene::point center = change * each->center;
        each->shift = each->shift + each->center - center;
        each->center = center;
        each->scale_x /= change.a;
        each->scale_y /= change.d;
    }
}

}  // namespace

scene::point magnification(const timeline& times) {
    scene::point most{1, 1};
    for (const keyframe_span& part : times.spans) {
        for (const scene::pose& each : {part.from.pose, part.to.pose}) {
            most = {std::max(most.x, std::abs(each.scale_x)), std::max(most.y, std::abs(each.scale_y))};
        }
    }
    return most;
}

void choose_rest_pose(std::span<scene::shape> shapes, timeline& times, const scene::box& picture) {
    scene::box extent;
    for (const scene::shape& each : shapes) extent.include(scene::bounds(each.geometry));
    if (extent.empty() || !std::isfinite(extent.width() + extent.height())) return;

    // The centre of a turn must be on the grid, so it is what stays put.
    const auto turning = std::ranges::find_if(
        times.spans, [](const keyframe_span& part) { return part.from.pose.angle != part.to.pose.angle; });
    const scene::point anchor = turning != times.spans.end() ? turning->from.pose.center : extent.center();
    const bool has_text = std::ranges::any_of(
        shapes, [](const scene::shape& each) { return std::holds_alternative<scene::text>(each.geometry); });
    const scene::point factors = enlargement(magnification(times), extent, anchor, picture, has_text);
    const scene::point axes = extent.meets(picture) ? anchor : clamped(anchor, picture);
    if (factors == scene::point{1, 1} && axes == anchor) return;

    const scene::matrix change =
        scene::translation(axes) * scene::scaling(factors.x, factors.y) * scene::translation(-anchor);
    for (scene::shape& each : shapes) each.geometry = scene::transformed(each.geometry, change);
    for (keyframe_span& part : times.spans) undo_in(part, change);
    if (times.cycle) undo_in(times.cycle->keyframe_span, change);
}

}  // namespace emskit::wvg
