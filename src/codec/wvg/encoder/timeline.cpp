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

/// Each leg is an element of some ten octets, so a loop that WVG cannot repeat is written out only this far.
constexpr std::size_t most_unrolled_legs = 24;

/// A difference in look that goes unseen in something that moves, as a share of the picture.
constexpr double unseen_difference = 0.01;

/// The degrees by which a turn may miss a full one: authors often stop at 359.
constexpr double spin_slack = 3;

/// A moment's numbers, each weighed so that 1 is about as visible as a move across the picture.
class look {
public:
    look(const moment& now, double size) {
        constexpr double per_degree = 1 / scene::half_turn, per_scale = 0.25, per_level = 1.0 / 1024;
        const scene::pose& p = now.pose;
        const scene::color line = now.colors.stroke.value_or(scene::black);
        const scene::color fill = now.colors.fill.value_or(scene::black);
        numbers_ = {p.shift.x / size,      p.shift.y / size,       p.angle * per_degree,   p.scale_x * per_scale,
                    p.scale_y * per_scale, line.red * per_level,   line.green * per_level, line.blue * per_level,
                    fill.red * per_level,  fill.green * per_level, fill.blue * per_level};
    }

    /// How far along the way from one look to another this one lies.
    [[nodiscard]] double share_between(const look& from, const look& to) const noexcept {
        double along = 0;
        double whole = 0;
        for (std::size_t index = 0; index < numbers_.size(); ++index) {
            const double step = to.numbers_[index] - from.numbers_[index];
            along += (numbers_[index] - from.numbers_[index]) * step;
            whole += step * step;
        }
        return whole > 0 ? along / whole : 0;
    }

    [[nodiscard]] double distance_from(const look& from, const look& to, double share) const noexcept {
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

bool same_switches(const moment& a, const moment& b) noexcept {
    return a.shown == b.shown && a.colors.stroke.has_value() == b.colors.stroke.has_value() &&
           a.colors.fill.has_value() == b.colors.fill.has_value();
}

double sweep_of(const moment& from, const moment& to) noexcept { return std::abs(to.pose.angle - from.pose.angle); }

class planner {
public:
    planner(stage_chain stages, double size) : stages_(stages), size_(size), times_(schedule_of(stages)) {}

    timeline run() {
        const double settled = std::min(times_.settled, longest_time);
        made_.cut_short = times_.settled > longest_time;
        made_.evened = !times_.exact;
        append_legs(moments_between(stages_, 0, settled));
        if (times_.period > 0 && !made_.cut_short) {
            add_loop(moments_between(stages_, settled, settled + std::min(times_.period, 2 * longest_time)));
        } else {
            hold(moment_at(stages_, settled));
        }
        std::erase_if(made_.legs, [](const leg& each) { return !each.from.shown; });
        return std::move(made_);
    }

private:
    [[nodiscard]] double apart(const moment& a, const moment& b) const noexcept {
        return look(a, size_).distance_from(look(b, size_), look(b, size_), 0);
    }

    /// Whether one leg at an even pace passes through all these moments.
    [[nodiscard]] bool is_one_leg(std::span<const moment> moments) const {
        const moment& first = moments.front();
        const moment& last = moments.back();
        const look from(first, size_);
        const look to(last, size_);
        return sweep_of(first, last) < scene::full_turn + spin_slack &&
               std::ranges::all_of(
                   moments,
                   [&](const moment& each) {
                       const double share = last.seconds > first.seconds
                                                ? (each.seconds - first.seconds) / (last.seconds - first.seconds)
                                                : 0;
                       return same_switches(each, first) &&
                              (!each.shown || look(each, size_).distance_from(from, to, share) <= unseen_difference);
                   });
    }

    void append_legs(std::span<const moment> moments) {
        while (moments.size() > 1) {
            std::size_t count = 2;
            while (count < moments.size() && is_one_leg(moments.first(count + 1))) ++count;
            if (moments[count - 1].seconds > moments.front().seconds)
                append_turns({moments.front(), moments[count - 1]});
            moments = moments.subspan(count - 1);
        }
    }

    /// A leg cannot turn further than once round, so a longer turn is halved until it can.
    void append_turns(const leg& whole) {
        if (sweep_of(whole.from, whole.to) < scene::full_turn + spin_slack || made_.legs.size() > most_unrolled_legs) {
            return made_.legs.push_back(whole);
        }
        const moment middle = moment_at(stages_, std::midpoint(whole.from.seconds, whole.to.seconds));
        append_turns({whole.from, middle});
        append_turns({middle, whole.to});
    }

    void hold(const moment& last) {
        const bool runs_into_it = !made_.legs.empty() && same_switches(made_.legs.back().to, last) &&
                                  apart(made_.legs.back().to, last) <= unseen_difference;
        if (!runs_into_it) made_.legs.push_back({last, last});
        made_.legs.back().then = animation_end::hold;
    }

    void add_loop(const std::vector<moment>& moments) {
        if (moments.empty()) return hold(moment_at(stages_, times_.settled));
        std::vector<moment> unblinking = moments;
        for (moment& each : unblinking) each.shown = true;
        const bool blinks = std::ranges::any_of(moments, [](const moment& each) { return !each.shown; });
        const std::optional<leg> loop = as_loop(unblinking);
        const bool is_tinted = moments.front().colors != scene::tint{};
        if (loop && made_.legs.empty() && !is_tinted) made_.cycle = as_cycle(*loop, blinks);
        if (loop && !blinks) return made_.legs.push_back(*loop);
        unroll(moments);
    }

    /// The one leg, repeating or bouncing, that follows the same course as a loop, if perhaps at another pace.
    std::optional<leg> as_loop(std::span<const moment> moments) {
        const moment& first = moments.front();
        const bool returns = apart(first, moments.back()) <= unseen_difference;
        const auto farthest =
            returns ? std::ranges::max_element(moments, {}, [&](const moment& each) { return apart(first, each); })
                    : moments.end() - 1;
        const bool bounces = returns && apart(first, *farthest) > unseen_difference;
        const look from(first, size_);
        const look to(*farthest, size_);
        const double back_step = unseen_difference / std::max(apart(first, *farthest), unseen_difference);
        double last_share = 0;
        bool even = true;
        for (auto each = moments.begin(); each != moments.end(); ++each) {
            const look here(*each, size_);
            const double share = here.share_between(from, to);
            const double progress = each > farthest ? last_share - share : share - last_share;
            const bool on_course = here.distance_from(from, to, share) <= unseen_difference && progress >= -back_step;
            if (!on_course || !same_switches(*each, first)) return std::nullopt;
            const double time = (each->seconds - first.seconds) / (moments.back().seconds - first.seconds);
            even =
                even && here.distance_from(from, to, bounces ? 1 - std::abs(2 * time - 1) : time) <= unseen_difference;
            last_share = share;
        }
        leg loop{first, *farthest, bounces ? animation_end::bounce : animation_end::repeat};
        loop.to.seconds = std::lerp(first.seconds, moments.back().seconds, bounces ? 0.5 : 1);
        if (!cut_to_one_turn(loop) || loop.to.seconds - first.seconds > longest_time) return std::nullopt;
        made_.evened = made_.evened || !even;
        return loop;
    }

    /// Several whole turns, with no other change, are one turn repeated.
    [[nodiscard]] bool cut_to_one_turn(leg& loop) const {
        const double sweep = loop.to.pose.angle - loop.from.pose.angle;
        if (std::abs(sweep) < scene::full_turn + spin_slack) return true;
        const double turns = std::round(std::abs(sweep) / scene::full_turn);
        loop.to.pose.angle -= std::copysign(turns * scene::full_turn, sweep);
        if (loop.then == animation_end::bounce || apart(loop.from, loop.to) > unseen_difference) return false;
        loop.to.pose.angle += std::copysign(scene::full_turn, sweep);
        loop.to.seconds = std::lerp(loop.from.seconds, loop.to.seconds, 1 / turns);
        return true;
    }

    [[nodiscard]] cycle as_cycle(const leg& loop, bool blinks) const {
        const double period = blinks ? times_.period : loop.to.seconds * (loop.then == animation_end::bounce ? 2 : 1);
        cycle made{.leg = loop, .is_long = period > std::numbers::sqrt2};
        made.exact = std::abs(period - cycle_seconds(made.is_long)) < 1 / ticks_per_second;
        if (!blinks) return made;
        const unsigned slots = visibility_slots(made.is_long);
        made.visibility = 0;
        for (unsigned slot = 0; slot < slots; ++slot) {
            const auto shown = [&](double part) { return moment_at(stages_, period * (slot + part) / slots).shown; };
            made.visibility = *made.visibility << 1 | (shown(0.5) ? 1 : 0);
            made.exact = made.exact && shown(1.0 / 16) == shown(0.5) && shown(0.5) == shown(1 - 1.0 / 16);
        }
        return made;
    }

    /// Writes the loop out as often as is reasonable, then rests as it began.
    void unroll(const std::vector<moment>& moments) {
        made_.cut_short = true;
        if (const double start = moments.front().seconds; start + times_.period > longest_time) {
            append_legs(moments_between(stages_, start, longest_time));
            return hold(moment_at(stages_, longest_time));
        }
        const std::size_t first = made_.legs.size();
        append_legs(moments);
        const std::size_t count = made_.legs.size() - first;
        moment rest = moments.front();
        rest.seconds += times_.period;
        for (; rest.seconds + times_.period <= longest_time && made_.legs.size() + count <= most_unrolled_legs &&
               count > 0;
             rest.seconds += times_.period) {
            for (std::size_t index = 0; index < count; ++index) {
                leg again = made_.legs[made_.legs.size() - count];
                again.from.seconds += times_.period;
                again.to.seconds += times_.period;
                made_.legs.push_back(again);
            }
        }
        hold(rest);
    }

    stage_chain stages_;
    double size_;
    schedule times_;
    timeline made_;
};

}  // namespace

timeline timeline_of(stage_chain stages, double size) { return planner(stages, size).run(); }

bool is_spin(const leg& turning) noexcept { return sweep_of(turning.from, turning.to) > scene::full_turn - spin_slack; }

}  // namespace emskit::wvg
