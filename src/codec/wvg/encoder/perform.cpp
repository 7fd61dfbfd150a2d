#include <algorithm>
#include <utility>

#include "codec/wvg/encoder/script.hpp"
#include "codec/wvg/encoder/staging.hpp"
#include "codec/wvg/encoder/units.hpp"
#include "codec/wvg/strings.hpp"
#include "codec/wvg/structure.hpp"

namespace emskit::wvg {

namespace {

/// Visits a script's cues, and gathers the elements that they stand for.
class performance {
public:
    performance(const drawing& fitted, std::span<const std::size_t> run_ends, const stagehand& hand,
                animation_mode mode)
        : fitted_(fitted), run_ends_(run_ends), hand_(hand), mode_(mode) {}

    void operator()(const cue::run& /*next*/) {
        // What is added between runs stands on the global grid.
        if (local_ != nullptr) made_.emplace_back(*local_);
        while (new_indexes_.size() < run_ends_.front()) {
            const element& any = fitted_.elements[new_indexes_.size()];
            new_indexes_.push_back(next_index());
            local_ = scope_after(any, local_);
            if (auto* copy = std::get_if<reuse>(&made_.emplace_back(any))) copy->index = new_indexes_[copy->index];
        }
        if (local_ != nullptr) made_.emplace_back(local_end{});
        run_ends_ = run_ends_.subspan(1);
    }

    void operator()(const cue::lettering& words) { made_.emplace_back(hand_.text_of(words)); }

    void operator()(const cue::page& turn) {
        // A frame that comes first opens the first page, so a blank one needs a frame of its own.
        if (made_.empty()) made_.emplace_back(frame{});
        frame made{.keep = turn.keep};
        if (turn.background) made.background = nearest_code(fitted_.header.colors, *turn.background);
        made_.emplace_back(made);
    }

    void operator()(const cue::animated& moving) {
        moving_ = &moving.timeline;
        if (mode_ == animation_mode::simple) made_.emplace_back(hand_.animation_of(*moving_->cycle));
        target_ = next_index();
        made_.emplace_back(mode_ == animation_mode::simple ? group_start{hand_.head_start(moving_->cycle->leg)}
                                                           : group_start{.shown = false});
    }

    void operator()(const cue::animated_end& /*marker*/) {
        made_.emplace_back(group_end{});
        if (mode_ == animation_mode::simple) return;
        for (const leg& part : moving_->legs) made_.emplace_back(hand_.animation_of(part, target_for(part)));
    }

    std::vector<element> take() { return std::move(made_); }

private:
    [[nodiscard]] unsigned next_index() const noexcept { return static_cast<unsigned>(made_.size()); }

    unsigned target_for(const leg& part) {
        const std::optional<transform> turn = hand_.head_start(part);
        if (!turn) return target_;
        const unsigned turned = next_index();
        made_.insert(made_.end(), {group_start{.shown = false}, reuse{target_, *turn}, group_end{}});
        return turned;
    }

    const drawing& fitted_;
    std::span<const std::size_t> run_ends_;
    const stagehand& hand_;
    animation_mode mode_;
    std::vector<element> made_;
    std::vector<unsigned> new_indexes_;  ///< Of the fitted elements so far.
    const local_start* local_ = nullptr;
    const timeline* moving_ = nullptr;
    unsigned target_ = 0;  ///< The group that is being animated.
};

std::optional<general_info> info_of(const script& plan, const stagehand& hand) {
    if (plan.title.empty() && plan.author.empty()) return std::nullopt;
    general_info info;
    if (!plan.author.empty()) info.author = hand.string_of(plan.author, "author");
    if (!plan.title.empty()) info.title = hand.string_of(plan.title, "title");
    info.ucs2 = needs_ucs2(info.author.value_or("") + info.title.value_or(""));
    return info;
}

}  // namespace

drawing perform(const script& plan, drawing fitted, std::span<const std::size_t> run_ends,
                const scene::matrix& placement, warning_sink warnings) {
    const stagehand hand(fitted.header, placement, warnings);
    fitted.header.info = info_of(plan, hand);
    if (plan.cues.size() == plan.runs.size()) return fitted;

    refine_units(fitted);
    performance show(fitted, run_ends, hand, plan.animation);
    for (const cue::any& next : plan.cues) std::visit(show, next);
    fitted.elements = show.take();
    coarsen_units(fitted);
    fit_header(fitted);
    return fitted;
}

}  // namespace emskit::wvg
