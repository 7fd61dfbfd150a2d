#include "codec/wvg/animation.hpp"

#include <cmath>

#include "codec/wvg/colors.hpp"
#include "scene/vector.hpp"

namespace emskit::wvg {

namespace {

template <class Value>
struct transition {
    Value from;
    Value to;

    [[nodiscard]] scene::track<Value> key_frames(bool bounce) const {
        if (from == to) return {{0, to}};
        if (bounce) return {{0, from}, {0.5, to}, {1, from}};
        return {{0, from}, {1, to}};
    }
};

/// From 0 up to, but not, a full turn.
double within_a_turn(double angle) noexcept { return angle - scene::full_turn * std::floor(angle / scene::full_turn); }

/// Nothing if the target stays as it is.
std::optional<transition<scene::pose>> poses_of(const motion& change, const space& coordinates) {
    if (!change.begin && !change.end && !change.spin) return std::nullopt;
    scene::pose from = coordinates.pose_of(change.begin.value_or(transform{}));
    scene::pose to = coordinates.pose_of(change.end.value_or(transform{}));
    const double sense = change.clockwise ? 1 : -1;
    if (change.spin) from.angle = 0;
    to.angle = from.angle + sense * (change.spin ? scene::full_turn : within_a_turn(sense * (to.angle - from.angle)));
    if (from == scene::pose{} && to == from) return std::nullopt;
    return transition<scene::pose>{from, to};
}

scene::track<scene::visibility> blinks_of(unsigned timing, unsigned slots) {
    scene::track<scene::visibility> frames;
    for (unsigned slot = 0; slot < slots; ++slot) {
        const bool shown = (timing >> (slots - 1 - slot) & 1) != 0;
        if (slot == 0 || shown != frames.back().value.shown) {
            frames.push_back({static_cast<double>(slot) / slots, {shown}});
        }
    }
    return frames;
}

transition<scene::tint> tints_of(const color_run& run, const color_setting& colors) {
    const scene::color line_color = color_or(colors, colors.line, scene::black);
    const scene::color fill_color = color_or(colors, colors.fill, scene::black);
    return {{color_or(colors, run.begin_line, line_color), color_or(colors, run.begin_fill, fill_color)},
            {color_or(colors, run.end_line, line_color), color_or(colors, run.end_fill, fill_color)}};
}

scene::ending ending_of(const standard_animation& moving) noexcept {
    if (moving.then == animation_end::vanish) return scene::ending::release;
    return moving.then == animation_end::hold || moving.duration == 0 ? scene::ending::hold : scene::ending::repeat;
}

}  // namespace

scene::group animation_group_of(const simple_animation& moving, const space& coordinates) {
    scene::group animated;
    const double cycle = cycle_seconds(moving.long_cycle);
    if (const auto poses = poses_of(moving.motion, coordinates)) {
        animated.animations.push_back({.key_frames = poses->key_frames(moving.bounce), .duration = cycle});
    }
    if (moving.visibility) {
        auto blinks = blinks_of(*moving.visibility, visibility_slots(moving.long_cycle));
        animated.shown = blinks.front().value.shown;
        animated.animations.push_back({.key_frames = std::move(blinks), .duration = cycle});
    }
    return animated;
}

scene::group animation_group_of(const standard_animation& moving, const space& coordinates,
                                const color_setting& colors) {
    const bool vanishes = moving.then == animation_end::vanish;
    if (vanishes && moving.duration == 0) return {.shown = false};

    scene::group animated{.shown = moving.start == 0 && !vanishes};
    const bool bounce = moving.then == animation_end::bounce;
    const auto add = [&](auto run) {
        if (moving.duration == 0) run.from = run.to;
        animated.animations.push_back({.key_frames = run.key_frames(bounce),
                                       .begin = moving.start / ticks_per_second,
                                       .duration = std::max(moving.duration, 1U) * (bounce ? 2 : 1) / ticks_per_second,
                                       .then = ending_of(moving)});
    };
    if (const auto poses = poses_of(moving.motion, coordinates)) add(*poses);
    if (moving.colors) add(tints_of(*moving.colors, colors));
    if (!animated.shown) add(transition<scene::visibility>{});
    return animated;
}

}  // namespace emskit::wvg
