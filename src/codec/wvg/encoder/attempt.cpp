#include "codec/wvg/encoder/attempt.hpp"

#include <algorithm>
#include <optional>

#include "codec/wvg/encoder/assembly.hpp"
#include "core/sentence.hpp"
#include "core/try.hpp"
#include "optimizer/fit/workload.hpp"

namespace emskit::wvg::encoder {
namespace {

constexpr unsigned short_bulge_bits = 4;
constexpr unsigned long_bulge_bits = 5;

/// A drawing must have an element, so an empty one gets the shortest that draws nothing.
void add_blank(drawing& made) {
    if (made.header.glyph) {
        made.elements.emplace_back(line{});
    } else {
        made.elements.emplace_back(extended{});
    }
    fit_header(made);
}

std::optional<error> overflow_of(const drawing& made) {
    constexpr std::size_t most_in_a_glyph = 127, most_in_a_drawing = 32767;
    const std::size_t most = made.header.glyph ? most_in_a_glyph : most_in_a_drawing;
    if (made.elements.size() <= most) return std::nullopt;
    return error{errc::does_not_fit, "number of elements",
                 sentence("the drawing needs ", made.elements.size(), " elements, and the format allows ", most)};
}

std::size_t count_samples(std::span<const source_shape> sources) {
    std::size_t samples = 0;
    for (const source_shape& each : sources) {
        for (const fit::sampled_outline& ring : each.rings) samples += ring.samples.size();
    }
    return samples;
}

/// Fits every likely layout with arcs alone, then tries the dearer ideas on the winner.
class layout_search {
public:
    layout_search(const job& work, std::span<const source_shape> sources, const paint_plan& paints,
                  std::size_t layer_count)
        : work_(work), sources_(sources), paints_(paints), layer_count_(layer_count) {}

    assembly run(std::span<const layout> layouts, double roughness) && {
        const bool fine = roughness < 0.5 && !work_.page.glyph;
        const unsigned likely_bulge = fine ? long_bulge_bits : short_bulge_bits;
        entries_ = static_cast<double>(layouts.size() + 2);
        for (const layout& axes : layouts) enter(axes, likely_bulge, false);
        // These seldom make a poor result look right, and the search will try again anyway.
        if (flaws_ > 1) return std::move(*best_);
        const kind_mask used = best_->made.header.kinds;
        const bool has_arcs = used.contains(kind::circular) || used.contains(kind::polygon);
        if (has_arcs && !work_.page.glyph) enter(*axes_, fine ? short_bulge_bits : long_bulge_bits, false);
        enter(*axes_, bulge_bits_, true);
        return std::move(*best_);
    }

private:
    void enter(const layout& axes, unsigned bulge_bits, bool try_bezier) {
        header_params params(axes, paints_, work_.page, bulge_bits, sources_.size());
        params.try_bezier = try_bezier;
        assembly next = assemble(sources_, layer_count_, params);
        work_.meter.report(++entered_ / entries_);
        if (best_ && flaws_ <= 1 && next.cost() >= best_->cost()) return;
        const double flaws = std::max(flaws_of(next.made), 1.0);
        if (best_ && std::pair(flaws, next.cost()) >= std::pair(flaws_, best_->cost())) return;
        flaws_ = flaws;
        best_ = std::move(next);
        axes_ = &axes;
        bulge_bits_ = bulge_bits;
    }

    [[nodiscard]] double flaws_of(const drawing& made) const {
        if (work_.judge == nullptr) return 0;
        const result<scene::picture> shown = to_scene(made);
        return shown ? work_.judge->flaws(*shown) : 0;
    }

    const job& work_;
    std::span<const source_shape> sources_;
    const paint_plan& paints_;
    std::size_t layer_count_;
    double entered_ = 0;
    double entries_ = 1;
    std::optional<assembly> best_;
    double flaws_ = 0;  ///< Of the best, or 1 if it passes.
    const layout* axes_ = nullptr;
    unsigned bulge_bits_ = short_bulge_bits;
};

}  // namespace

result<encoding> attempt(const job& work, std::span<const codec::layer> layers, double tolerance) {
    const canvas& page = work.page;
    const double length = tolerance * page.longer_side();
    const double roughness = tolerance / fit::default_tolerance;
    const std::vector<source_shape> sources = make_sources(layers, page, length, work.plan.isolated);
    EMSKIT_CHECK(fit::check_samples(count_samples(sources), tolerance));
    color_needs needs{.background = layers.front().background,
                      .others = work.plan.colors,
                      .roughness = roughness,
                      .area = page.width * page.height};
    if (needs.background == scene::white) needs.background.reset();
    const paint_plan paints = plan_paints(sources, needs);
    const std::vector<layout> layouts = likely_layouts(sources, work.plan, page, length);
    assembly best = layout_search(work, sources, paints, layers.size()).run(layouts, roughness);

    const scene::point scale = layout(best.made.header.coordinates, page).scale;
    drawing made = merge_overlays(work.plan, std::move(best.made), best.layer_ends,
                                  scene::scaling(1 / scale.x, 1 / scale.y), work.warnings);
    if (made.elements.empty()) add_blank(made);
    if (const std::optional<error> overflow = overflow_of(made)) return *overflow;
    EMSKIT_TRY(bytes data, write(made));
    return encoding{std::move(data), best.error.deviation / page.longer_side()};
}

}  // namespace emskit::wvg::encoder
