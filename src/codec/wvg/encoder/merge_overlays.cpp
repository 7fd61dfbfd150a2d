#include <algorithm>
#include <utility>

#include "codec/wvg/encoder/display_list.hpp"
#include "codec/wvg/encoder/overlay_writer.hpp"
#include "codec/wvg/encoder/units.hpp"
#include "codec/wvg/strings.hpp"
#include "codec/wvg/structure.hpp"

namespace emskit::wvg {

namespace {

/// Visits a display list's items, and gathers the elements that they stand for.
class overlay_merger {
public:
    overlay_merger(const drawing& fitted, std::span<const std::size_t> layer_ends, const overlay_writer& overlays,
                   animation_mode mode)
        : fitted_(fitted), layer_ends_(layer_ends), overlays_(overlays), mode_(mode) {}

    void operator()(const item::layer& /*next*/) {
        // What is added between layers stands on the global grid.
        if (local_ != nullptr) made_.emplace_back(*local_);
        while (new_indexes_.size() < layer_ends_.front()) {
            const element& any = fitted_.elements[new_indexes_.size()];
            new_indexes_.push_back(next_index());
            local_ = scope_after(any, local_);
            if (auto* copy = std::get_if<reuse>(&made_.emplace_back(any))) copy->index = new_indexes_[copy->index];
        }
        if (local_ != nullptr) made_.emplace_back(local_end{});
        layer_ends_ = layer_ends_.subspan(1);
    }

    void operator()(const item::label& words) { made_.emplace_back(overlays_.text_of(words)); }

    void operator()(const item::page& turn) {
        // A frame that comes first opens the first page, so a blank one needs a frame of its own.
        if (made_.empty()) made_.emplace_back(frame{});
        frame made{.keep = turn.keep};
        if (turn.background) made.background = nearest_code(fitted_.header.colors, *turn.background);
        made_.emplace_back(made);
    }

    void operator()(const item::animated& moving) {
        moving_ = &moving.timeline;
        if (mode_ == animation_mode::simple) made_.emplace_back(overlays_.animation_of(*moving_->cycle));
        target_ = next_index();
        made_.emplace_back(mode_ == animation_mode::simple
                               ? group_start{overlays_.initial_turn(moving_->cycle->keyframe_span)}
                               : group_start{.shown = false});
    }

    void operator()(const item::animated_end& /*marker*/) {
        made_.emplace_back(group_end{});
        if (mode_ == animation_mode::simple) return;
        for (const keyframe_span& part : moving_->spans)
            made_.emplace_back(overlays_.animation_of(part, target_for(part)));
    }

    std::vector<element> take() { return std::move(made_); }

private:
    [[nodiscard]] unsigned next_index() const noexcept { return static_cast<unsigned>(made_.size()); }

    unsigned target_for(const keyframe_span& part) {
        const std::optional<transform> turn = overlays_.initial_turn(part);
        if (!turn) return target_;
        const unsigned turned = next_index();
        made_.insert(made_.end(), {group_start{.shown = false}, reuse{target_, *turn}, group_end{}});
        return turned;
    }

    const drawing& fitted_;
    std::span<const std::size_t> layer_ends_;
    const overlay_writer& overlays_;
    animation_mode mode_;
    std::vector<element> made_;
    std::vector<unsigned> new_indexes_;  ///< Of the fitted elements so far.
    const local_start* local_ = nullptr;
    const timeline* moving_ = nullptr;
    unsigned target_ = 0;  ///< The group that is being animated.
};

}  // namespace

drawing merge_overlays(const display_list& plan, drawing fitted, std::span<const std::size_t> layer_ends,
                       const scene::matrix& placement, warning_sink warnings) {
    const overlay_writer overlays(fitted.header, placement, warnings);

    if (plan.items.size() == plan.layers.size()) return fitted;

    refine_units(fitted);
    overlay_merger merger(fitted, layer_ends, overlays, plan.animation);
    for (const item::any& next : plan.items) std::visit(merger, next);
    fitted.elements = merger.take();
    coarsen_units(fitted);
    fit_header(fitted);
    return fitted;
}

}  // namespace emskit::wvg
