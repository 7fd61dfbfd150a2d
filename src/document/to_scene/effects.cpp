// What applies to an element as a whole: filters, clips, masks and opacity (SVG 1.1, 14 and 15).
#include "document/keywords.hpp"
#include "document/to_scene/coordinates.hpp"
#include "document/to_scene/tree_walker.hpp"
#include "scene/transform.hpp"

namespace emskit::document {
namespace {

/// The value of a property that does something, or else nothing.
std::string_view effect_value(const element& own, std::string_view name) {
    const std::string_view value = trimmed(own.find(name).value_or(""));
    return value == "none" || value == "inherit" ? "" : value;
}

scene::box user_bounds(std::span<const mark> marks, const scene::matrix& placement) {
    const scene::matrix back = inverse(placement).value_or(scene::matrix{});
    scene::box extent;
    for (const mark& ink : marks) extent.include(bounds(transformed(ink.geometry, back)));
    return extent;
}

/// Whether a stencil leaves the whole picture alone, as the one that editors put around an artboard does.
bool covers_whole_picture(const stencil& bands, const conversion& job) {
    if (bands.size() != 1 || bands.front().alpha < 1) return false;
    geometry_context context = job.geometry;
    const auto* frame = std::get_if<scene::path>(&bands.front().area.outline);
    if (frame != nullptr && count_points(*frame) > 8) return false;
    const auto both = context.combine(placed_box({}, job.size, {}), bands.front().area);
    return both && both->is_empty(boolean_op::difference);
}

/// The part of a mask's user space that it works in.
fill_region mask_frame(const element& mask, const graphics_state& state, const scene::box& object) {
    constexpr double margin = 0.1;
    const bool in_user_space = mask.find("maskUnits") == "userSpaceOnUse";
    const graphics_state space{.viewport = in_user_space ? state.viewport : scene::point{1, 1}};
    const scene::point whole = space.viewport;
    return placed_box({space.measure(mask, "x", axis::x).value_or(-margin * whole.x),
                       space.measure(mask, "y", axis::y).value_or(-margin * whole.y)},
                      {space.measure(mask, "width", axis::x).value_or((1 + 2 * margin) * whole.x),
                       space.measure(mask, "height", axis::y).value_or((1 + 2 * margin) * whole.y)},
                      in_user_space ? state.placement : state.placement * onto_box(object));
}

/// Gives a mark the lowest alpha at which it looks the same on `neutral`, the colour with which a blend changes
/// nothing.
void make_translucent(mark& ink, scene::color neutral) {
    const double strength = color_difference(ink.color, neutral) / static_cast<double>(scene::white.red);
    ink.alpha *= strength;
    ink.gradient.reset();
    if (strength == 0) return;
    for (const auto channel : {&scene::color::red, &scene::color::green, &scene::color::blue}) {
        ink.color.*channel = static_cast<std::uint8_t>(
            std::lround(neutral.*channel + (ink.color.*channel - neutral.*channel) / strength));
    }
}

/// Dark text in a mask cuts letters out. Text has no outline to cut with, so it is taken out of the mask, to be painted
/// in white on what is masked.
std::vector<mark> take_cut_out_text(std::vector<mark>& content, std::size_t group, const conversion& job) {
    const auto cuts_out = [](const mark& ink) {
        return ink.is_text() && color_difference(ink.color, scene::black) < color_difference(ink.color, scene::white);
    };
    std::vector<mark> letters;
    for (const mark& ink : content) {
        if (cuts_out(ink)) letters.push_back({.geometry = ink.geometry, .color = scene::white, .group = group});
    }
    std::erase_if(content, cuts_out);
    if (!letters.empty()) job.approximated("mask", "text that a mask cuts out was drawn in white");
    return letters;
}

void apply_blend_mode(std::string_view mode, std::size_t first, conversion& job) {
    if (mode.empty() || mode == "normal") return;
    if (!is_one_of(mode, "multiply screen")) return job.left_out("mix-blend-mode", "a blend mode");
    job.approximated("mix-blend-mode", "a blend mode was drawn as translucent ink");
    for (mark& ink : std::span(job.marks).subspan(first)) {
        make_translucent(ink, mode == "multiply" ? scene::white : scene::black);
    }
}

}  // namespace

void tree_walker::apply_effects(const element& own, const graphics_state& state, std::size_t first) {
    const std::string_view clip = effect_value(own, "clip-path"),
                           mask = state.clipping ? "" : effect_value(own, "mask");
    if (const auto filter = effect_value(own, "filter"); !filter.empty()) apply_filter(filter, state, first);
    if (!clip.empty() || !mask.empty()) {
        const auto marks = std::span(job_.marks).subspan(first);
        const bool affordable = spend_steps_on_bounds(marks, job_.geometry);
        const scene::box object = affordable ? user_bounds(marks, state.placement) : scene::box{};
        if (!affordable) job_.too_intricate(clip.empty() ? "mask" : "clip-path");
        if (affordable && !clip.empty()) apply_clip(clip, state, first, object);
        if (affordable && !mask.empty()) apply_mask(mask, state, first, object);
    }
    apply_blend_mode(property_of(own, "mix-blend-mode"), first, job_);
    const double opacity = alpha_of(own, "opacity");
    if (opacity >= 1) return;
    ++layers_;
    for (mark& ink : std::span(job_.marks).subspan(first)) {
        ink.alpha = ink.opacity();
        ink.layer = layers_;
        ink.layer_alpha = opacity;
    }
}

const element* tree_walker::resource_at(std::string_view value, std::string_view property, std::string_view kind) {
    const auto url = parse_url(value);
    const element* const found = url ? job_.find(url->target, property) : nullptr;
    if (!url || (found != nullptr && found->name != kind)) job_.left_out(property, sentence("'", excerpt(value), "'"));
    return found != nullptr && found->name == kind ? found : nullptr;
}

void tree_walker::cut(const std::optional<stencil>& bands, std::string_view feature, const graphics_state& state,
                      std::size_t first) {
    if (!bands) return job_.too_intricate(feature);
    if (job_.move_together(state.group, 0) && covers_whole_picture(*bands, job_)) return;
    if (feature == "clip-path") job_.approximated(feature, "a clip was applied by cutting the shapes themselves");
    apply_stencil(job_, first, state.group, *bands, feature);
}

void tree_walker::apply_clip(std::string_view value, const graphics_state& state, std::size_t first,
                             const scene::box& object) {
    const element* const clip = resource_at(value, "clip-path", "clipPath");
    if (clip == nullptr || !enter(*clip)) return;
    if (const auto outer = effect_value(*clip, "clip-path"); !outer.empty()) apply_clip(outer, state, first, object);
    leave();

    graphics_state inside = state;
    inside.clipping = true;
    inside.placement = state.placement * transform_of(*clip, "transform", job_);
    if (clip->find("clipPathUnits") == "objectBoundingBox") inside.placement = inside.placement * onto_box(object);
    const std::vector<mark> content = capture(*clip, inside);
    cut(make_stencil(content, stencil_kind::clip, job_.geometry), "clip-path", state, first);
}

void tree_walker::apply_mask(std::string_view value, const graphics_state& state, std::size_t first,
                             const scene::box& object) {
    const element* const mask = resource_at(value, "mask", "mask");
    if (mask == nullptr) return;
    graphics_state inside = state;
    if (mask->find("maskContentUnits") == "objectBoundingBox") inside.placement = state.placement * onto_box(object);
    std::vector<mark> content = capture(*mask, inside);
    if (content.empty()) return job_.left_out("mask", "a mask with no shapes in it");
    job_.approximated("mask", "a mask was applied with hard edges");
    const auto kind =
        property_of(*mask, "mask-type") == "alpha" ? stencil_kind::alpha_mask : stencil_kind::luminance_mask;
    std::vector<mark> cut_out_text;
    if (kind == stencil_kind::luminance_mask) cut_out_text = take_cut_out_text(content, state.group, job_);
    if (std::ranges::any_of(content, &mark::is_text)) job_.approximated("mask", "text in a mask was taken as its box");
    cut(make_stencil(content, kind, job_.geometry), "mask", state, first);
    std::ranges::move(cut_out_text, std::back_inserter(job_.marks));
    cut(stencil{{mask_frame(*mask, state, object)}}, "mask", state, first);
}

void tree_walker::apply_filter(std::string_view value, const graphics_state& state, std::size_t first) {
    const element* const filter = resource_at(value, "filter", "filter");
    if (filter == nullptr || filter->children.empty()) return;
    job_.left_out("filter", "a filter effect");
    // What is blurred is meant as a soft shadow or sheen, so it fades as far as the blur would thin it.
    const element& last = filter->children.back();
    if (last.name != "feGaussianBlur" || !job_.read(last)) return;
    const auto deviations = parse_numbers(last.find("stdDeviation").value_or("")).value_or(std::vector<double>{});
    if (deviations.empty() || deviations.front() <= 0) return;
    if (!spend_steps_on_bounds(std::span(job_.marks).subspan(first), job_.geometry)) return;
    const double spread = 2 * deviations.front() * mean_scale(state.placement);
    for (mark& ink : std::span(job_.marks).subspan(first)) {
        const scene::box extent = bounds(ink.geometry);
        const double thickness = ink.pen ? ink.pen->width : std::min(extent.width(), extent.height());
        if (thickness > 0 && std::isfinite(spread)) ink.alpha *= thickness / std::hypot(thickness, spread);
    }
}

}  // namespace emskit::document
