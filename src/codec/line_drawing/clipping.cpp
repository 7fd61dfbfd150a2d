#include "codec/line_drawing/clipping.hpp"

#include <limits>

#include "scene/geometry/boolean.hpp"
#include "scene/geometry/sections.hpp"
#include "scene/geometry/stroking.hpp"
#include "scene/path.hpp"

namespace emskit::line_drawing {
namespace {

constexpr double clip_tolerance = 0.1;  ///< In scene units.

/// The mask with a hairline border. Lines often run along the mask's edge, since both lie on one grid, and the border
/// puts those inside. The mask must not overlap itself.
scene::path with_border(scene::path mask) {
    const scene::stroke hairline{.width = clip_tolerance / 16, .join = scene::line_join::bevel};
    const scene::path border = stroke_outline(mask, hairline, clip_tolerance);
    mask.contours.insert(mask.contours.end(), border.contours.begin(), border.contours.end());
    return mask;
}

scene::path lines_inside(scene::path lines, const scene::path& mask, scene::step_budget& steps) {
    const auto cut = scene::path_boolean::of({lines}, {mask}, clip_tolerance, steps);
    if (!cut) return {};
    scene::path inside = cut->clipped_lines();
    std::erase_if(lines.contours, [](const scene::contour& line) { return !is_dot(line); });
    if (lines.contours.empty()) return inside;
    const scene::polygon_set area = to_polygons(mask, scene::fill_rule::nonzero, clip_tolerance);
    for (scene::contour& dot : lines.contours) {
        if (steps.spend(area.point_count()) && area.contains(dot.start)) inside.contours.push_back(std::move(dot));
    }
    return inside;
}

std::vector<scene::shape> clipped_shapes(const std::vector<scene::shape>& targets, const scene::geometry& mask,
                                         scene::step_budget& steps) {
    const scene::path area = without_overlaps({mask}, clip_tolerance, steps).value_or(scene::path{});
    const scene::path bordered = with_border(area);
    std::vector<scene::shape> parts;
    for (const scene::shape& target : targets) {
        if (steps.exhausted()) break;
        if (target.fill) {
            const auto cut = scene::path_boolean::of({target.geometry}, {area}, clip_tolerance, steps);
            scene::path inside = cut ? cut->outline(scene::boolean_op::intersect) : scene::path{};
            if (!inside.contours.empty()) parts.push_back({.geometry = std::move(inside), .fill = target.fill});
        }
        if (target.stroke) {
            scene::path inside = lines_inside(to_path(target.geometry), bordered, steps);
            if (!inside.contours.empty()) parts.push_back({.geometry = std::move(inside), .stroke = target.stroke});
        }
    }
    return parts;
}

}  // namespace

std::vector<scene::shape> clip_to_mask(const std::vector<scene::shape>& targets, const scene::geometry& mask,
                                       scene::limit_tracker& limits) {
    constexpr std::size_t steps_per_point = 16;
    // One point more than is left, so that running out of steps exceeds the limit.
    const std::size_t points =
        std::min(limits.points_left(), std::numeric_limits<std::size_t>::max() / steps_per_point - 1) + 1;
    scene::step_budget steps(points * steps_per_point);
    std::vector<scene::shape> parts = clipped_shapes(targets, mask, steps);
    limits.spend_points(points - steps.steps_left() / steps_per_point);
    for (const scene::shape& part : parts) limits.spend(part);
    return parts;
}

}  // namespace emskit::line_drawing
