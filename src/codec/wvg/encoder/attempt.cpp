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

std::size_t count_samples(std::span<const motif> motifs) {
    std::size_t samples = 0;
    for (const motif& each : motifs) {
        for (const fit::trace& ring : each.rings) samples += ring.samples.size();
    }
    return samples;
}

/// Fits every likely layout with arcs alone, then tries the dearer ideas on the winner.
class layout_contest {
public:
    layout_contest(const job& work, std::span<const motif> motifs, const ink_plan& inks, std::size_t run_count)
        : work_(work), motifs_(motifs), inks_(inks), run_count_(run_count) {}

    assembly run(std::span<const layout> layouts, double roughness) && {
        const bool fine = roughness < 0.5 && !work_.page.glyph;
        const unsigned likely_bulge = fine ? long_bulge_bits : short_bulge_bits;
        entries_ = static_cast<double>(layouts.size() + 2);
        for (const layout& place : layouts) enter(place, likely_bulge, false);
        // These seldom make a poor result look right, and the search will try again anyway.
        if (flaws_ > 1) return std::move(*best_);
        const kind_mask used = best_->made.header.kinds;
        const bool has_arcs = used.contains(kind::circular) || used.contains(kind::polygon);
        if (has_arcs && !work_.page.glyph) enter(*place_, fine ? short_bulge_bits : long_bulge_bits, false);
        enter(*place_, bulge_bits_, true);
        return std::move(*best_);
    }

private:
    void enter(const layout& place, unsigned bulge_bits, bool try_bezier) {
        setting rules(place, inks_, work_.page, bulge_bits, motifs_.size());
        rules.try_bezier = try_bezier;
        assembly next = assemble(motifs_, run_count_, rules);
        work_.meter.report(++entered_ / entries_);
        if (best_ && flaws_ <= 1 && next.cost() >= best_->cost()) return;
        const double flaws = std::max(flaws_of(next.made), 1.0);
        if (best_ && std::pair(flaws, next.cost()) >= std::pair(flaws_, best_->cost())) return;
        flaws_ = flaws;
        best_ = std::move(next);
        place_ = &place;
        bulge_bits_ = bulge_bits;
    }

    [[nodiscard]] double flaws_of(const drawing& made) const {
        if (work_.judge == nullptr) return 0;
        const result<scene::picture> shown = to_scene(made);
        return shown ? work_.judge->flaws(*shown) : 0;
    }

    const job& work_;
    std::span<const motif> motifs_;
    const ink_plan& inks_;
    std::size_t run_count_;
    double entered_ = 0;
    double entries_ = 1;
    std::optional<assembly> best_;
    double flaws_ = 0;  ///< Of the best, or 1 if it passes.
    const layout* place_ = nullptr;
    unsigned bulge_bits_ = short_bulge_bits;
};

}  // namespace

result<encoding> attempt(const job& work, std::span<const codec::layer> runs, double tolerance) {
    const canvas& page = work.page;
    const double length = tolerance * page.longer_side();
    const double roughness = tolerance / fit::default_tolerance;
    const std::vector<motif> motifs = make_motifs(runs, page, length, work.plan.isolated);
    EMSKIT_CHECK(fit::check_samples(count_samples(motifs), tolerance));
    color_needs needs{.background = runs.front().background,
                      .others = work.plan.colors,
                      .roughness = roughness,
                      .area = page.width * page.height};
    if (needs.background == scene::white) needs.background.reset();
    const ink_plan inks = plan_inks(motifs, needs);
    const std::vector<layout> layouts = likely_layouts(motifs, work.plan, page, length);
    assembly best = layout_contest(work, motifs, inks, runs.size()).run(layouts, roughness);

    const scene::point scale = layout(best.made.header.coordinates, page).scale;
    drawing made = perform(work.plan, std::move(best.made), best.run_ends, scene::scaling(1 / scale.x, 1 / scale.y),
                           work.warnings);
    if (made.elements.empty()) add_blank(made);
    if (const std::optional<error> overflow = overflow_of(made)) return *overflow;
    EMSKIT_TRY(bytes data, write(made));
    return encoding{std::move(data), best.error.deviation / page.longer_side()};
}

}  // namespace emskit::wvg::encoder
