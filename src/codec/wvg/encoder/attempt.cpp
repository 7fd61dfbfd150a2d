#include "codec/wvg/encoder/attempt.hpp"

#include <algorithm>
#include <optional>

#include "codec/wvg/encoder/assembly.hpp"
#include "codec/wvg/encoder/flat_grids.hpp"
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

/// Fits each likely layout with arcs alone, and then tries the slower choices on the winner.
class layout_search {
public:
    layout_search(const attempt_context& work, std::span<const source_shape> sources, const paint_plan& paints)
        : work_(work), sources_(sources), paints_(paints) {}

    assembly run(std::span<const layout> layouts, bool is_fine) && {
        constexpr std::size_t few_samples = 500;
        const unsigned likely_bulge = is_fine ? long_bulge_bits : short_bulge_bits;
        entries_ = static_cast<double>(layouts.size() + 2);
        for (const layout& axes : layouts) enter(axes, likely_bulge, layouts.size() == 1);
        if (layouts.size() == 1) return std::move(*best_);
        const kind_mask used = best_->made.header.kinds;
        const bool has_arcs = used.contains(kind::circular) || used.contains(kind::polygon);
        if (has_arcs && !work_.page.glyph && count_samples(sources_) < few_samples) {
            enter(*axes_, is_fine ? short_bulge_bits : long_bulge_bits, false);
        }
        enter(*axes_, bulge_bits_, true);
        return std::move(*best_);
    }

private:
    void enter(const layout& axes, unsigned bulge_bits, bool try_bezier) {
        header_params params(axes, paints_, work_.page, bulge_bits, sources_.size());
        params.try_bezier = try_bezier;
        assembly next = assemble(sources_, work_.plan.layers.size(), params);
        work_.meter.report(++entered_ / entries_);
        if (best_ && next.cost() >= best_->cost()) return;
        best_ = std::move(next);
        axes_ = &axes;
        bulge_bits_ = bulge_bits;
    }

    const attempt_context& work_;
    std::span<const source_shape> sources_;
    const paint_plan& paints_;
    double entered_ = 0;
    double entries_ = 1;
    std::optional<assembly> best_;
    const layout* axes_ = nullptr;
    unsigned bulge_bits_ = short_bulge_bits;
};

}  // namespace

result<encoding> attempt(const attempt_context& work, double tolerance) {
    const canvas& page = work.page;
    const std::span<const codec::layer> layers = work.plan.layers;
    const double length = tolerance * page.longer_side();
    const std::vector<source_shape> sources = make_sources(layers, page, length, work.plan.isolated, work.metric);
    EMSKIT_CHECK(fit::check_samples(count_samples(sources), sources.size()));
    color_needs needs{.background = layers.front().background,
                      .others = work.plan.colors,
                      .tolerance = tolerance,
                      .area = page.width * page.height};
    if (needs.background == scene::white) needs.background.reset();
    const paint_plan paints = plan_paints(sources, needs);
    const std::vector<layout> layouts = likely_layouts(sources, work.plan, page, length);
    constexpr double finest_for_short_bulges = 1.0 / 160;
    assembly best =
        layout_search(work, sources, paints).run(layouts, tolerance < finest_for_short_bulges && !page.glyph);

    const scene::point scale = layout(best.made.header.coordinates, page).scale;
    drawing made = merge_overlays(work.plan, std::move(best.made), best.layer_ends,
                                  scene::scaling(1 / scale.x, 1 / scale.y), work.warnings);
    if (made.elements.empty()) add_blank(made);
    choose_offset_levels(made);
    fit_header(made);
    if (const std::optional<error> overflow = overflow_of(made)) return *overflow;
    EMSKIT_TRY(bytes data, write(made));
    return encoding{std::move(data), best.error.deviation / page.longer_side()};
}

}  // namespace emskit::wvg::encoder
