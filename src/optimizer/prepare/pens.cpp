#include "optimizer/prepare/pens.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "optimizer/prepare/palette.hpp"
#include "scene/geometry/sections.hpp"
#include "scene/path.hpp"
#include "scene/still.hpp"

namespace emskit::codec {
namespace {

// Widths in pixels.
constexpr double unseen_change = 0.6;  // half of it on each side
constexpr double blurred_width = 2.6;  // up to this, the eye sees how much ink a line has but hardly its width

bool has_ends(const scene::shape& drawn) {
    const auto* lines = std::get_if<scene::path>(&drawn.geometry);
    return lines != nullptr && !std::ranges::all_of(lines->contours, &scene::contour::closed);
}

/// Whether the stroke's caps and corners would pass for those of a round pen.
bool looks_round(const scene::shape& drawn, double pixel) {
    constexpr double widest_with_any_cap = 3.2, widest_with_any_join = 6;  // pixels
    const scene::stroke& pen = *drawn.stroke;
    const bool has_corners = !std::holds_alternative<scene::ellipse>(drawn.geometry);
    return (pen.width <= widest_with_any_cap * pixel || pen.cap == scene::line_cap::round || !has_ends(drawn)) &&
           (pen.width <= widest_with_any_join * pixel || pen.join == scene::line_join::round || !has_corners);
}

/// The colours on the two sides of a stroke. They are the same unless it runs along an edge.
std::pair<scene::color, scene::color> colors_beside(const scene::shape& drawn, const footprint& area,
                                                    const backdrop& beneath) {
    const auto color_at = [&](std::size_t sample) { return beneath[sample]; };
    const auto first = area.commonest(color_at, [&](std::size_t sample) { return beneath[sample].has_value(); });
    const scene::color one = first.value.value_or(beneath.background());
    if (drawn.fill) return {one, drawn.fill->color};
    if (3 * first.others < first.count) return {one, one};
    const auto is_other = [&](std::size_t sample) { return beneath[sample] && beneath[sample] != first.value; };
    return {one, area.commonest(color_at, is_other).value.value_or(one)};
}

/// The share of its length that a stroke inks, if its dashes are too close to tell apart.
std::optional<double> blurred_dashes(const scene::stroke& pen, double pixel) {
    const double period = std::accumulate(pen.dashes.begin(), pen.dashes.end(), 0.0);
    if (!(period > 0) || period > blurred_width * pixel) return std::nullopt;
    const double cap = pen.cap == scene::line_cap::butt ? 0 : pen.width;
    return pen.dashes.size() == 2 ? std::min((pen.dashes.front() + cap) / period, 1.0) : 0.5;
}

/// A pen that is wider than the stroke, in a colour that leaves as much ink.
stroke_choice paler_pen(const scene::shape& drawn, double width, stroke_policy policy, const backdrop& beneath) {
    // How much of a contrast shows after blurring: of an edge that a pen of `blurred_width` paints over, and of a line
    // one pixel wide. Less than `unseen_share` of an edge's own contrast is hidden by that edge.
    constexpr double smeared_share = 0.145, line_share = 0.385, unseen_share = 0.13, least_seen = 6;
    constexpr double plainly_crowded = 1.15;
    const double pixel = beneath.pixel();
    scene::stroke pen = *drawn.stroke;
    const std::optional<double> inked_share = blurred_dashes(pen, pixel);
    if (inked_share) pen.dashes.clear();
    const double ink = pen.width * inked_share.value_or(1);

    const footprint area = beneath.stroke_print({.geometry = drawn.geometry, .stroke = scene::stroke{.width = width}});
    const auto [one_side, other_side] = colors_beside(drawn, area, beneath);
    const scene::color around = scene::blend(one_side, other_side, 0.5);
    const int edge = contrast(one_side, other_side);
    const double unseen = least_seen + unseen_share * edge;
    const double if_painted = smeared_share * edge * (width - pen.width) / (blurred_width * pixel);
    const double if_omitted = line_share * contrast(pen.color, around) * ink / pixel;
    const bool only_widens_fill = drawn.fill && !has_ends(drawn) && contrast(drawn.fill->color, pen.color) < least_seen;
    // An outline of the same colour merges with the fill, and costs no more than it.
    if (only_widens_fill && pen.width > (policy == stroke_policy::rough ? 2 : 0.5) * unseen_change * pixel) return {};
    const bool is_faint_border = drawn.fill && if_omitted < 2 * least_seen && if_painted > least_seen / 2;
    if (only_widens_fill || is_faint_border || if_omitted < std::min(if_painted, unseen)) {
        return {.form = stroke_form::omitted, .deviation = pen.width / 2};
    }
    // Where a line crosses or crowds itself, the pen covers less than its length would, and so must be darker.
    const double sample_area = std::pow(pixel / samples_per_pixel, 2);
    const double spread_over = scene::length_of(scene::to_path(drawn.geometry), pixel) * width;
    const double crowding =
        std::max(spread_over / std::max(sample_area * static_cast<double>(area.size()), width * width), 1.0);
    const double deviation = (width - pen.width) / 2;
    pen.color =
        scene::blend(around, pen.color, std::min(ink / width * (crowding > plainly_crowded ? crowding : 1), 1.0));
    pen.width = width;
    return {stroke_form::pen, std::move(pen), deviation};
}

/// The one open line of a shape that is no more than an unbroken round stroke.
const scene::contour* as_open_line(const scene::shape& drawn) {
    const auto* lines = std::get_if<scene::path>(&drawn.geometry);
    const bool is_plain =
        !drawn.fill && drawn.stroke && drawn.stroke->dashes.empty() && drawn.stroke->cap == scene::line_cap::round;
    if (!is_plain || lines == nullptr || lines->contours.size() != 1 || lines->contours.front().closed) return nullptr;
    const bool has_sharp_joins = drawn.stroke->join != scene::line_join::round && lines->contours[0].pieces.size() > 1;
    return has_sharp_joins ? nullptr : lines->contours.data();
}

}  // namespace

stroke_choice choose_stroke(const scene::shape& drawn, std::span<const double> pens, stroke_policy policy,
                            const backdrop& beneath) {
    constexpr double plainly_wider = 1.15, most_repeated = 2.15, roughest_share = 0.35;
    const double pixel = beneath.pixel();
    scene::stroke pen = *drawn.stroke;
    const double nearest = std::ranges::min(pens, {}, [&](double each) { return std::abs(each - pen.width); });
    const bool rough = policy == stroke_policy::rough;
    const double allowed =
        rough ? std::max(2 * unseen_change * pixel, roughest_share * pen.width) : unseen_change * pixel;
    const double change = std::abs(nearest - pen.width);

    const auto wider = std::ranges::upper_bound(pens, pen.width);
    const bool can_pale = wider != pens.end() && (wider == pens.begin() || *wider <= blurred_width * pixel);
    if (can_pale && (nearest > plainly_wider * pen.width || change > unseen_change * pixel)) {
        return paler_pen(drawn, *wider, policy, beneath);
    }
    if (!rough && !looks_round(drawn, pixel)) return {};
    if (change <= allowed) {
        pen.width = nearest;
        return {stroke_form::pen, std::move(pen), change / 2};
    }
    const bool can_repeat = pen.width > pens.back() && pen.width <= most_repeated * pens.back() && pen.dashes.empty();
    if (policy == stroke_policy::repeated_pens && can_repeat) return {stroke_form::pen, std::move(pen)};
    return {};
}

std::vector<scene::shape> with_strokes_chained(std::vector<scene::shape> shapes, double unseen) {
    std::vector<scene::shape> chained;
    double length = 0;  // of the last line
    double narrowest = 0;
    double widest = 0;
    for (scene::shape& next : shapes) {
        const scene::contour* part = as_open_line(next);
        const scene::contour* last = part != nullptr && !chained.empty() ? as_open_line(chained.back()) : nullptr;
        const double width = part != nullptr ? next.stroke->width : 0;
        const double added = part != nullptr ? scene::length_of(std::get<scene::path>(next.geometry), unseen) : 0;
        if (last == nullptr || chained.back().stroke->color != next.stroke->color ||
            scene::distance(scene::end_of(*last), part->start) > unseen / 2 ||
            std::max(widest, width) - std::min(narrowest, width) > 2 * unseen) {
            length = added;
            narrowest = widest = width;
            chained.push_back(std::move(next));
            continue;
        }
        std::vector<scene::piece>& pieces = std::get<scene::path>(chained.back().geometry).contours.front().pieces;
        pieces.insert(pieces.end(), part->pieces.begin(), part->pieces.end());
        scene::stroke& pen = *chained.back().stroke;
        pen.join = scene::line_join::round;
        length += added;
        if (length > 0) pen.width = std::lerp(pen.width, width, added / length);
        narrowest = std::min(narrowest, width);
        widest = std::max(widest, width);
    }
    return chained;
}

}  // namespace emskit::codec
