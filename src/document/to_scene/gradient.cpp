// Posterisation of gradients. The range of offsets that a shape covers is split wherever the colour, as seen on its
// backdrop, has changed by a visible step. The shape is then cut along those contour lines: parallel lines for a linear
// gradient, and ellipses for a radial one.
#include "document/to_scene/gradient.hpp"

#include "document/to_scene/coordinates.hpp"
#include "document/to_scene/stencil.hpp"
#include "scene/geometry/polygon_set.hpp"
#include "scene/path.hpp"
#include "scene/still.hpp"
#include "scene/transform.hpp"

namespace emskit::document {
namespace {

using scene::point;

/// The offsets that a shape covers, and its box in the gradient's space.
struct gradient_range {
    double low = 0;
    double high = 0;
    scene::box extent;
};

gradient_range range_over(const fill_region& area, const placed_gradient& paint, const scene::matrix& back,
                          double tolerance) {
    scene::polygon_set outline = to_polygons(to_path(area.outline), area.rule, tolerance);
    for (auto& ring : outline.rings) {
        for (point& corner : ring) corner = back * corner;
    }
    const scene::box extent = outline.bounds();
    if (paint.linear) return {extent.low.x, extent.high.x, extent};
    gradient_range range{outline.contains(paint.focus) ? 0 : std::numeric_limits<double>::infinity(), 0, extent};
    for (const auto& ring : outline.rings) {
        point previous = ring.back();
        for (const point corner : ring) {
            range.low = std::min(range.low, paint.offset_of(nearest_on_edge(paint.focus, previous, corner)));
            range.high = std::max(range.high, paint.offset_of(corner));
            previous = corner;
        }
    }
    return range;
}

/// The colours that show at even steps across a range, with both ends.
std::vector<scene::color> colors_across(const gradient_range& range, const mark& ink, scene::color backdrop) {
    constexpr int steps = 128;
    std::vector<scene::color> colors;
    for (int step = 0; step <= steps; ++step) {
        const auto found = ink.gradient->at(std::lerp(range.low, range.high, static_cast<double>(step) / steps));
        const double alpha = std::min(1.0, found.alpha * ink.opacity() / ink.gradient_alpha);
        colors.push_back(scene::blend(backdrop, found.color, alpha));
    }
    return colors;
}

/// Whether the mean colour is far from some of the colours, or would give a hard edge to a shape that fades out.
bool needs_bands(const std::vector<scene::color>& colors, const mark& ink, scene::color backdrop) {
    constexpr int tolerable_difference = 40, tolerable_edge = 20, unseen_edge = 6;
    const scene::color mean = scene::blend(backdrop, ink.color, ink.opacity());
    const int weakest_end =
        std::min(color_difference(colors.front(), backdrop), color_difference(colors.back(), backdrop));
    if (ink.gradient_alpha < 1 && weakest_end <= unseen_edge && color_difference(mean, backdrop) > tolerable_edge)
        return true;
    return std::ranges::any_of(colors,
                               [&](scene::color each) { return color_difference(each, mean) > tolerable_difference; });
}

/// The offsets at which one band gives way to the next, with both ends.
std::vector<double> band_edges(const std::vector<scene::color>& colors, const gradient_range& range, double narrowest,
                               int most_bands) {
    constexpr int smooth_step = 16;
    int variation = 0;
    for (std::size_t i = 1; i < colors.size(); ++i) variation += color_difference(colors[i - 1], colors[i]);
    const int step = std::max(smooth_step, variation / most_bands);

    std::vector<double> edges{range.low};
    scene::color at_edge = colors.front();
    for (std::size_t i = 1; i < colors.size(); ++i) {
        const double offset =
            std::lerp(range.low, range.high, static_cast<double>(i) / static_cast<double>(colors.size() - 1));
        const bool has_room = std::min(offset - edges.back(), 2 * (range.high - offset)) >= narrowest;
        if (!has_room || color_difference(colors[i], at_edge) < step) continue;
        edges.push_back(offset);
        at_edge = colors[i];
    }
    edges.push_back(range.high);
    return edges;
}

/// The part of the picture between two offsets, as far as `extent` reaches.
fill_region area_between(const placed_gradient& paint, double low, double high, const scene::box& extent) {
    if (paint.linear) {
        return placed_box({low, extent.low.y - extent.height()}, {high - low, 3 * extent.height()}, paint.placement);
    }
    const auto ellipse_at = [&](double offset) {
        return transformed(scene::ellipse{paint.focus * (1 - offset), 2 * offset, 2 * offset}, paint.placement);
    };
    if (low <= 0) return {ellipse_at(high)};
    scene::path ring = to_path(ellipse_at(high));
    ring.contours.push_back(to_path(ellipse_at(low)).contours.front());
    return {std::move(ring), scene::fill_rule::even_odd};
}

/// With the gradient's mean over the band in place of its mean over the whole mark.
mark in_band_color(mark band, const placed_gradient& paint, double from, double to) {
    constexpr int samples = 8;
    color_mean mean;
    for (int index = 0; index < samples; ++index) {
        const translucent_color found = paint.at(std::lerp(from, to, (index + 0.5) / samples));
        mean.add(found.color, found.alpha);
    }
    band.color = mean.color();
    band.alpha *= mean.alpha() / band.gradient_alpha;
    band.gradient.reset();
    return band;
}

}  // namespace

translucent_color placed_gradient::at(double offset) const {
    if (!std::isfinite(offset)) offset = 1;
    if (spread == "repeat") offset -= std::floor(offset);
    if (spread == "reflect") offset = std::abs(std::remainder(offset, 2));
    const auto next = std::ranges::upper_bound(stops, offset, {}, &gradient_stop::offset);
    if (next == stops.begin()) return next->color;
    const gradient_stop& last = *std::prev(next);
    if (next == stops.end()) return last.color;
    const double share = (offset - last.offset) / (next->offset - last.offset);
    return {scene::blend(last.color.color, next->color.color, share),
            std::lerp(last.color.alpha, next->color.alpha, share)};
}

double placed_gradient::offset_of(point p) const {
    if (linear) return p.x;
    // The circle of offset t has radius t, and its centre that share of the way from the focus to the origin.
    const point ray = p - focus;
    const double room = 1 - dot(focus, focus), lean = dot(ray, focus);
    return (lean + std::sqrt(lean * lean + room * dot(ray, ray))) / room;
}

void take_mean_of_gradient(mark& ink) {
    constexpr double least_mean_alpha = 1e-3;  // so that it can be divided out again
    const placed_gradient& paint = *ink.gradient;
    const auto back = inverse(paint.placement);
    color_mean mean;
    for (const point sample : sample_points(ink)) {
        const translucent_color found = back ? paint.at(paint.offset_of(*back * sample)) : paint.stops.back().color;
        mean.add(found.color, found.alpha);
    }
    const double alpha = std::max(mean.alpha(), least_mean_alpha);
    ink.color = mean.color();
    ink.alpha *= alpha / ink.gradient_alpha;
    ink.gradient_alpha = alpha;
}

std::vector<mark> gradient_bands(const mark& ink, const band_options& options, geometry_context& context) {
    constexpr double narrowest_share = 1.0 / 48;
    constexpr std::size_t steps_for_a_band = 4096;
    const placed_gradient& paint = *ink.gradient;
    const auto back = inverse(paint.placement);
    if (!back || ink.is_text() || is_hairline(ink, context) || !spend_steps_on_bounds({&ink, 1}, context)) return {};
    const fill_region whole = area_of(ink, context);
    const gradient_range range = range_over(whole, paint, *back, 8 * context.tolerance());
    const double span = range.high - range.low;
    if (!(span > 0) || !std::isfinite(span)) return {};

    const std::vector<scene::color> colors = colors_across(range, ink, options.backdrop);
    const double narrowest = narrowest_share * context.picture_size / mean_scale(paint.placement);
    std::vector<double> edges = band_edges(colors, range, narrowest, options.most_bands);
    if (edges.size() <= 2 || !needs_bands(colors, ink, options.backdrop)) return {};
    // The clearer end comes first, as a band that is clear can then be left out. Failing that, nested ellipses are the
    // simplest shapes.
    const double alpha_rise = paint.at(range.high).alpha - paint.at(range.low).alpha;
    const bool descends = alpha_rise < 0 || (alpha_rise == 0 && !paint.linear);
    if (descends) std::ranges::reverse(edges);

    // The first and the last band reach well beyond the shape.
    std::vector<double> reach = edges;
    reach.front() = descends ? range.high + span : range.low - span;
    reach.back() = descends ? range.low - span : range.high + span;
    const bool overlaps = options.overlapping;
    const std::size_t overlap = paint.linear ? 2 : edges.size();
    const std::size_t edges_spanned = overlaps ? overlap : 1;
    std::vector<mark> bands;
    for (std::size_t i = 0; i + 1 < edges.size(); ++i) {
        std::optional<mark> band = ink;
        if (i > 0 || !overlaps) {
            const double from = reach[i], to = reach[std::min(i + edges_spanned, reach.size() - 1)];
            const fill_region area = area_between(paint, std::min(from, to), std::max(from, to), range.extent);
            const auto both = context.spend(steps_for_a_band) ? context.combine(whole, area) : std::nullopt;
            if (!both) return {};
            band = part_within(ink, area, *both, context);
        }
        if (band) bands.push_back(in_band_color(std::move(*band), paint, edges[i], edges[i + 1]));
    }
    return bands;
}

}  // namespace emskit::document
