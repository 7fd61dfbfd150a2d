// Animations recast as what WVG has (TS 23.040 G.2.8): straight runs from one look to another.
#pragma once

#include <optional>
#include <vector>

#include <emskit/codec/wvg/element.hpp>

#include "codec/wvg/encoder/animation_state.hpp"

namespace emskit::wvg {

/// What one standard animation element shows. It turns by less than a full turn, or by exactly one.
struct keyframe_span {
    animation_state from;
    animation_state to;
    animation_end then = animation_end::vanish;
};

/// What one simple animation element shows.
struct cycle {
    wvg::keyframe_span keyframe_span;  ///< It repeats or bounces.
    bool is_long = false;
    std::optional<unsigned> visibility;
    bool exact = true;  ///< False if its length, or the times at which it blinks, had to change.
};

struct timeline {
    std::vector<keyframe_span> spans;  ///< For standard mode.
    std::optional<wvg::cycle> cycle;   ///< For simple mode, if that can show it.

    bool evened = false;     ///< Its pace was made even, or its parts brought into step, so that it could repeat.
    bool cut_short = false;  ///< The spans stop before the animation does.
};

/// `size` is the picture's longer side, against which errors are judged.
timeline timeline_of(group_chain groups, double size);

/// Whether a span turns once round, as near as the eye can tell.
bool is_spin(const keyframe_span& turning) noexcept;

}  // namespace emskit::wvg
