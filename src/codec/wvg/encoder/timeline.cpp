#include "codec/wvg/encoder/timeline.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "codec/wvg/animation.hpp"
#include "scene/vector.hpp"

namespace emskit::wvg {

namespace {

/// The latest start, and the longest duration, in seconds.
constexpr double longest_time = 4095 / ticks_per_second;

/// Each span is an element of some ten octets, so a loop that WVG cannot repeat is written out only this far.
constexpr std::size_t most_unrolled_spans = 24;

/// A difference in state that goes unseen in something that moves, as a share of the picture.
constexpr double unseen_difference = 0.01;

/// The degrees by which a turn may miss a full one: authors often stop at 359.
constexpr double spin_slack = 3;

/// A state's numbers, each weighed so that 1 is about as visible as a move across the picture.
class state_vector {
public:
    state_vector(const animation_state& now, double size) {
        constexpr double per_degree = 1 / scene::half_turn, per_scale = 0.25, per_level = 1.0 / 1024;
        const scene::pose& p = now.pose;
        const scene::color line = now.colors.stroke.value_or(scene::black);
        const scene::color fill = now.colors.fill.value_or(scene::black);
        numbers_ = {p.shift.x / size,      p.shift.y / size,       p.angle * per_degree,   p.scale_x * per_scale,
                    p.scale_y * per_scale, line.red * per_level,   line.green * per_level, line.blue * per_level,
                    fill.red * per_level,  fill.green * per_level, fill.blue * per_level};
    }

    /// How far along the way from one state to another this one lies.
    [[nodiscard]] double share_between(const state_vector& from, const state_vector& to) const noexcept {
        double along = 0;
        double whole = 0;
        for (std::size_t index = 0; index < numbers_.size(); ++index) {
            const double step = to.numbers_[index] - from.numbers_[index];
            along += (numbers_[index] - from.numbers_[index]) * step;
            whole += step * step;
        }
        return whole > 0 ? along / whole : 0;
    }

    [[nodiscard]] double distance_from(const state_vector& from, const state_vector& to, double share) const noexcept {
        double farthest = 0;
        for (std::size_t index = 0; index < numbers_.size(); ++index) {
            const double expected = std::lerp(from.numbers_[index], to.numbers_[index], share);
            farthest = std::max(farthest, std::abs(numbers_[index] - expected));
        }
        return farthest;
    }

private:
    static constexpr std::size_t count = 11;
    std::array<double, count> numbers_{};
};

bool same_switches(const animation_state& a, const animation_state& b) noexcept {
    return a.shown == b.shown && a.colors.stroke.has_value() == b.colors.stroke.has_value() &&
           a.colors.fill.has_value() == b.colors.fill.has_value();
}

double sweep_of(const animation_state& from, const animation_state& to) noexcept {
    return std::abs(to.pose.angle - from.pose.angle);
}

class timeline_builder {
public:
    timeline_builder(group_chain groups, double size) : groups_(groups), size_(size), times_(schedule_of(groups)) {}

    timeline run() {
        const double settled = std::min(times_.settled, longest_time);
        made_.cut_short = times_.settled > longest_time;
        made_.evened = !times_.exact;
        append_spans(states_between(groups_, 0, settled));
        if (times_.period > 0 && !made_.cut_short) {
            add_loop(states_between(groups_, settled, settled + std::min(times_.period, 2 * longest_time)));
        } else {
            hold(state_at(groups_, settled));
        }
        std::erase_if(made_.spans, [](const keyframe_span& each) { return !each.from.shown; });
        return std::move(made_);
    }

private:
    [[nodiscard]] double apart(const animation_state& a, const animation_state& b) const noexcept {
        return state_vector(a, size_).distance_from(state_vector(b, size_), state_vector(b, size_), 0);
    }

    /// Whether one span at an even pace passes through all these states.
    [[nodiscard]] bool is_one_span(std::span<const animation_state> states) const {
        const animation_state& first = states.front();
        const animation_state& last = states.back();
        const state_vector from(first, size_);
        const state_vector to(last, size_);
        return sweep_of(first, last) < scene::full_turn + spin_slack &&
               std::ranges::all_of(
                   states,
                   [&](const animation_state& each) {
                       const double share = last.seconds > first.seconds
                                                ? (each.seconds - first.seconds) / (last.seconds - first.seconds)
                                                : 0;
                       return same_switches(each, first) &&
                              (!each.shown ||
                               state_vector(each, size_).distance_from(from, to, share) <= unseen_difference);
                   });
    }

    void append_spans(std::span<const animation_state> states) {
        while (states.size() > 1) {
            std::size_t count = 2;
            while (count < states.size() && is_one_span(states.first(count + 1))) ++count;
            if (states[count - 1].seconds > states.front().seconds) append_turns({states.front(), states[count - 1]});
            states = states.subspan(count - 1);
        }
    }

    /// A span cannot turn further than once round, so a longer turn is halved until it can.
    void append_turns(const keyframe_span& whole) {
        if (sweep_of(whole.from, whole.to) < scene::full_turn + spin_slack ||
            made_.spans.size() > most_unrolled_spans) {
            return made_.spans.push_back(whole);
        }
        const animation_state middle = state_at(groups_, std::midpoint(whole.from.seconds, whole.to.seconds));
        append_turns({whole.from, middle});
        append_turns({middle, whole.to});
    }

    void hold(const animation_state& last) {
        const bool runs_into_it = !made_.spans.empty() && same_switches(made_.spans.back().to, last) &&
                                  apart(made_.spans.back().to, last) <= unseen_difference;
        if (!runs_into_it) made_.spans.push_back({last, last});
        made_.spans.back().then = animation_end::hold;
    }

    void add_loop(const std::vector<animation_state>& states) {
        if (states.empty()) return hold(state_at(groups_, times_.settled));
        std::vector<animation_state> unblinking = states;
        for (animation_state& each : unblinking) each.shown = true;
        const bool blinks = std::ranges::any_of(states, [](const animation_state& each) { return !each.shown; });
        const std::optional<keyframe_span> loop = as_loop(unblinking);
        const bool is_tinted = states.front().colors != scene::tint{};
        if (loop && made_.spans.empty() && !is_tinted) made_.cycle = as_cycle(*loop, blinks);
        if (loop && !blinks) return made_.spans.push_back(*loop);
        unroll(states);
    }

    /// The one span, repeating or bouncing, that follows the same course as a loop, if perhaps at another pace.
    std::optional<keyframe_span> as_loop(std::span<const animation_state> states) {
        const animation_state& first = states.front();
        const bool returns = apart(first, states.back()) <= unseen_difference;
        const auto farthest = returns ? std::ranges::max_element(
                                            states, {}, [&](const animation_state& each) { return apart(first, each); })
                                      : states.end() - 1;
        const bool bounces = returns && apart(first, *farthest) > unseen_difference;
        const state_vector from(first, size_);
        const state_vector to(*farthest, size_);
        const double back_step = unseen_difference / std::max(apart(first, *farthest), unseen_difference);
        double last_share = 0;
        bool even = true;
        for (auto each = states.begin(); each != states.end(); ++each) {
            const state_vector here(*each, size_);
            const double share = here.share_between(from, to);
            const double progress = each > farthest ? last_share - share : share - last_share;
            const bool on_course = here.distance_from(from, to, share) <= unseen_difference && progress >= -back_step;
            if (!on_course || !same_switches(*each, first)) return std::nullopt;
            const double time = (each->seconds - first.seconds) / (states.back().seconds - first.seconds);
            even =
                even && here.distance_from(from, to, bounces ? 1 - std::abs(2 * time - 1) : time) <= unseen_difference;
            last_share = share;
        }
        keyframe_span loop{first, *farthest, bounces ? animation_end::bounce : animation_end::repeat};
        loop.to.seconds = std::lerp(first.seconds, states.back().seconds, bounces ? 0.5 : 1);
        if (!cut_to_one_turn(loop) || loop.to.seconds - first.seconds > longest_time) return std::nullopt;
        made_.evened = made_.evened || !even;
        return loop;
    }

    /// Several whole turns, with no other change, are one turn repeated.
    [[nodiscard]] bool cut_to_one_turn(keyframe_span& loop) const {
        const double sweep = loop.to.pose.angle - loop.from.pose.angle;
        if (std::abs(sweep) < scene::full_turn + spin_slack) return true;
        const double turns = std::round(std::abs(sweep) / scene::full_turn);
        loop.to.pose.angle -= std::copysign(turns * scene::full_turn, sweep);
        if (loop.then == animation_end::bounce || apart(loop.from, loop.to) > unseen_difference) return false;
        loop.to.pose.angle += std::copysign(scene::full_turn, sweep);
        loop.to.seconds = std::lerp(loop.from.seconds, loop.to.seconds, 1 / turns);
        return true;
    }

    [[nodiscard]] cycle as_cycle(const keyframe_span& loop, bool blinks) const {
        const double period = blinks ? times_.period : loop.to.seconds * (loop.then == animation_end::bounce ? 2 : 1);
        cycle made{.keyframe_span = loop, .is_long = period > std::numbers::sqrt2};
        made.exact = std::abs(period - cycle_seconds(made.is_long)) < 1 / ticks_per_second;
        if (!blinks) return made;
        const unsigned slots = visibility_slots(made.is_long);
        made.visibility = 0;
        for (unsigned slot = 0; slot < slots; ++slot) {
            const auto shown = [&](double part) { return state_at(groups_, period * (slot + part) / slots).shown; };
            made.visibility = *made.visibility << 1 | (shown(0.5) ? 1 : 0);
            made.exact = made.exact && shown(1.0 / 16) == shown(0.5) && shown(0.5) == shown(1 - 1.0 / 16);
        }
        return made;
    }

    /// Writes the loop out as often as is reasonable, then rests as it began.
    void unroll(const std::vector<animation_state>& states) {
        made_.cut_short = true;
        if (const double start = states.front().seconds; start + times_.period > longest_time) {
            append_spans(states_between(groups_, start, longest_time));
            return hold(state_at(groups_, longest_time));
        }
        const std::size_t first = made_.spans.size();
        append_spans(states);
        const std::size_t count = made_.spans.size() - first;
        animation_state rest = states.front();
        rest.seconds += times_.period;
        for (; rest.seconds + times_.period <= longest_time && made_.spans.size() + count <= most_unrolled_spans &&
               count > 0;
             rest.seconds += times_.period) {
            for (std::size_t index = 0; index < count; ++index) {
                keyframe_span again = made_.spans[made_.spans.size() - count];
                again.from.seconds += times_.period;
                again.to.seconds += times_.period;
                made_.spans.push_back(again);
            }
        }
        hold(rest);
    }

    group_chain groups_;
    double size_;
    schedule times_;
    timeline made_;
};

}  // namespace

timeline timeline_of(group_chain groups, double size) { return timeline_builder(groups, size).run(); }

bool is_spin(const keyframe_span& turning) noexcept {
    return sweep_of(turning.from, turning.to) > scene::full_turn - spin_slack;
}

}  // namespace emskit::wvg
