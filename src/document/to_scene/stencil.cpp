// Clipping and masking by boolean operations. The content of a clip or mask is reduced to a stencil: disjoint areas,
// each with one alpha. Every mark is then intersected with every area.
#include "document/to_scene/stencil.hpp"

#include "document/to_scene/gradient.hpp"
#include "scene/path.hpp"

namespace emskit::document {
namespace {

/// How much a mark of a mask lets through where it is opaque (CSS Masking 1, 7.10.1).
double mask_value(const mark& ink, stencil_kind kind) {
    constexpr double red = 0.2125, green = 0.7154, blue = 0.0721, full = 255;
    if (kind != stencil_kind::luminance_mask) return 1;
    return (red * ink.color.red + green * ink.color.green + blue * ink.color.blue) / full;
}

/// Masks are kept to a few levels, so that they make few bands.
double mask_level(double alpha) {
    constexpr double levels = 16;
    return std::round(alpha * levels) / levels;
}

/// The bands of a gradient in a mask. Where only alpha counts, they are chosen as if it were white.
std::vector<mark> mask_bands(mark ink, stencil_kind kind, geometry_context& context) {
    if (kind == stencil_kind::alpha_mask) {
        placed_gradient whitened = *ink.gradient;
        for (gradient_stop& stop : whitened.stops) stop.color.color = scene::white;
        ink.gradient = std::make_shared<const placed_gradient>(std::move(whitened));
        ink.color = scene::white;
    }
    return gradient_bands(ink, {.backdrop = scene::black, .overlapping = false}, context);
}

/// Adds an area to the band of its level.
bool merge_band(stencil& bands, stencil_band added, geometry_context& context) {
    if (added.alpha <= 0) return true;
    const auto same = std::ranges::find(bands, added.alpha, &stencil_band::alpha);
    if (same == bands.end()) {
        bands.push_back(std::move(added));
        return true;
    }
    const auto both = context.combine(same->area, added.area);
    if (both) same->area = {both->outline(boolean_op::unite)};
    return both.has_value();
}

/// Paints one more mark of a mask over what there is.
bool paint_band(stencil& bands, const fill_region& area, double value, double opacity, geometry_context& context) {
    stencil changed;
    fill_region bare = area;
    for (stencil_band& band : bands) {
        const auto both = context.combine(band.area, area);
        if (!both) return false;
        const double level = mask_level(std::lerp(band.alpha, value, opacity));
        if (both->is_empty(boolean_op::intersect) || (level == band.alpha && level == mask_level(value * opacity)))
            continue;
        band.area = {both->outline(boolean_op::difference)};
        if (opacity >= 1) continue;
        changed.push_back({{both->outline(boolean_op::intersect)}, level});
        const auto rest = context.combine(bare, changed.back().area);
        if (!rest) return false;
        bare = {rest->outline(boolean_op::difference)};
    }
    changed.push_back({std::move(bare), mask_level(value * opacity)});
    return std::ranges::all_of(changed,
                               [&](stencil_band& band) { return merge_band(bands, std::move(band), context); });
}

/// The stroke along only what lies in the area, if that looks the same as cutting the ink itself would.
std::optional<mark> shortened_stroke(const mark& ink, const fill_region& area, double wanted_area,
                                     geometry_context& context) {
    constexpr double slack = 0.15;
    const auto lines = context.combine({ink.geometry}, area);
    if (!lines) return {};
    mark shortened = ink;
    shortened.geometry = lines->clipped_lines();
    const auto check = context.combine(area_of(shortened, context), area);
    if (!check) return {};
    const double wrong_area =
        check->area(boolean_op::difference) + std::abs(check->area(boolean_op::intersect) - wanted_area);
    if (!(wrong_area < slack * wanted_area)) return {};
    return shortened;
}

bool encloses(const fill_region& area, const mark& ink) {
    const auto* upright = std::get_if<scene::rectangle>(&area.outline);
    if (upright == nullptr || upright->angle != 0 || upright->corner_radius != 0) return false;
    const scene::box frame = bounds(area.outline), extent = ink_bounds(ink);
    return frame.contains(extent.low) && frame.contains(extent.high);
}

std::optional<mark> cut_mark(conversion& job, const mark& ink, const fill_region& area, std::string_view feature) {
    if (encloses(area, ink)) return ink;
    const auto both = job.geometry.spend(1) ? job.geometry.combine(area_of(ink, job.geometry), area) : std::nullopt;
    if (!both) {
        job.too_intricate(feature);
        return ink;
    }
    if (ink.is_text() && !both->is_empty(boolean_op::difference) && !both->is_empty(boolean_op::intersect)) {
        job.approximated(feature, "text that is partly cut off was drawn whole");
    }
    return part_within(ink, area, *both, job.geometry);
}

}  // namespace

std::optional<stencil> make_stencil(std::span<const mark> content, stencil_kind kind, geometry_context& context) {
    stencil bands;
    for (const mark& whole : content) {
        std::vector<mark> parts;
        if (whole.gradient) parts = mask_bands(whole, kind, context);
        if (parts.empty()) parts.push_back(whole);
        for (const mark& ink : parts) {
            const double opacity = kind == stencil_kind::clip ? 1 : ink.opacity();
            if (!paint_band(bands, area_of(ink, context), mask_value(ink, kind), opacity, context)) return {};
        }
    }
    return context.spend(1) ? std::optional(std::move(bands)) : std::nullopt;
}

std::optional<mark> part_within(const mark& ink, const fill_region& area, const path_boolean& both,
                                geometry_context& context) {
    if (both.is_empty(boolean_op::intersect)) return {};
    if (both.is_empty(boolean_op::difference) || ink.is_text()) return ink;
    if (both.is_empty(boolean_op::reverse_difference) && !std::holds_alternative<scene::text>(area.outline))
        return as_fill(ink, area);
    if (is_hairline(ink, context)) {
        if (auto shortened = shortened_stroke(ink, area, both.area(boolean_op::intersect), context)) return shortened;
    }
    scene::path outline = both.outline(boolean_op::intersect);
    if (outline.contours.empty()) return {};
    return as_fill(ink, {std::move(outline)});
}

void apply_stencil(conversion& job, std::size_t first, std::size_t group, const stencil& bands,
                   std::string_view feature) {
    if (!spend_steps_on_bounds(std::span(job.marks).subspan(first), job.geometry)) return job.too_intricate(feature);
    std::vector<mark> kept;
    for (mark& ink : std::span(job.marks).subspan(first)) {
        if (!job.move_together(ink.group, group)) {
            job.approximated(feature, "shapes that move within it were drawn whole");
            kept.push_back(std::move(ink));
            continue;
        }
        for (const stencil_band& band : bands) {
            auto part = cut_mark(job, ink, band.area, feature);
            if (!part) continue;
            part->alpha *= band.alpha;
            kept.push_back(std::move(*part));
            if (job.geometry.steps.exhausted()) break;
        }
    }
    job.marks.resize(first);
    std::ranges::move(kept, std::back_inserter(job.marks));
}

}  // namespace emskit::document
