#include "codec/wvg/encoder/animation_state.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

#include "core/overloaded.hpp"
#include "scene/matrix.hpp"
#include "scene/still.hpp"

namespace emskit::wvg {

namespace {

/// Seconds: far below a tick, and far above rounding error.
constexpr double instant = 1e-7;

void each_animation(group_chain groups, auto visit) {
    for (const scene::group* parent : groups) std::ranges::for_each(parent->animations, visit);
}

bool turns_or_scales(const scene::track<scene::pose>& frames) {
    return std::ranges::any_of(frames, [&](const auto& each) {
        const scene::pose& first = frames.front().value;
        return each.value.angle != first.angle || each.value.scale_x != first.scale_x ||
               each.value.scale_y != first.scale_y;
    });
}

/// Adds poses up into one, whose angle is not cut down to a turn. Shear is lost, since WVG has none.
class pose_sum {
public:
    /// The sum turns about the centre of the innermost pose that turns or scales over time.
    void add(const scene::pose& outer, bool is_pivot) {
        if (!has_pivot_ && (is_pivot || whole_ == scene::matrix{})) {
            sum_.center = scene::inverse(whole_).value_or(scene::matrix{}) * outer.center;
            has_pivot_ = is_pivot;
        }
        whole_ = scene::to_matrix(outer) * whole_;
        sum_.angle = outer.angle + (outer.scale_x * outer.scale_y < 0 ? -sum_.angle : sum_.angle);
        sum_.scale_x *= outer.scale_x;
        sum_.scale_y *= outer.scale_y;
        sum_.shift = whole_ * sum_.center - sum_.center;
    }

    [[nodiscard]] const scene::pose& sum() const noexcept { return sum_; }

private:
    scene::matrix whole_;
    scene::pose sum_;
    bool has_pivot_ = false;
};

bool repeats(const scene::animation& change) {
    return change.then == scene::ending::repeat && change.duration > 0 &&
           std::visit([](const auto& frames) { return frames.size() > 1; }, change.key_frames);
}

bool divides(double part, double whole) { return std::abs(std::remainder(whole, part)) < part / 256; }

/// The times of the key frames between two others, and those two.
std::vector<double> key_times(group_chain groups, double from, double to) {
    constexpr std::size_t most_repeats = 32, most_times = 64;
    std::vector<double> times;
    each_animation(groups, [&](const scene::animation& change) {
        const bool loops = repeats(change);
        const double first_repeat = loops ? std::max(std::floor((from - change.begin) / change.duration), 0.0) : 0;
        for (std::size_t run = 0; run < (loops ? most_repeats : 1); ++run) {
            const double start = change.begin + (first_repeat + static_cast<double>(run)) * change.duration;
            if (start >= to) break;
            times.insert(times.end(), {start, start + change.duration});
            std::visit(
                [&](const auto& frames) {
                    for (const auto& each : frames) times.push_back(start + each.at * change.duration);
                },
                change.key_frames);
        }
    });
    const auto is_inside = [&](double each) { return each > from + 4 * instant && each < to - 4 * instant; };
    std::erase_if(times, std::not_fn(is_inside));
    std::ranges::sort(times);
    times.erase(std::unique(times.begin(), times.end(), [](double a, double b) { return b - a < 4 * instant; }),
                times.end());
    std::vector<double> kept{from};
    for (std::size_t index = 0; index < times.size(); index += times.size() / most_times + 1)
        kept.push_back(times[index]);
    kept.push_back(to);
    return kept;
}

}  // namespace

animation_state state_at(group_chain groups, double seconds) {
    animation_state now{.seconds = seconds};
    pose_sum poses;
    for (const scene::group* parent : groups) {
        bool shown = parent->shown;
        for (const scene::animation& change : parent->animations) {
            const auto effect = scene::value_of(change, seconds);
            if (!effect) continue;
            std::visit(overloaded{[&](const scene::pose& next) {
                                      poses.add(next, turns_or_scales(std::get<0>(change.key_frames)));
                                  },
                                  [&](const scene::tint& next) {
                                      if (next.stroke) now.colors.stroke = next.stroke;
                                      if (next.fill) now.colors.fill = next.fill;
                                  },
                                  [&](scene::visibility next) { shown = next.shown; }},
                       *effect);
        }
        now.shown = now.shown && shown;
    }
    now.pose = poses.sum();
    return now;
}

schedule schedule_of(group_chain groups) {
    constexpr int most_repeats = 4;
    schedule found;
    each_animation(groups, [&](const scene::animation& change) {
        const bool ends = change.then != scene::ending::repeat;
        found.settled = std::max(found.settled, change.begin + (ends ? change.duration : 0));
        if (repeats(change)) found.period = std::max(found.period, change.duration);
    });
    for (int count = 1; count <= most_repeats; ++count) {
        bool in_step = true;
        each_animation(groups, [&](const scene::animation& change) {
            in_step = in_step && (!repeats(change) || divides(change.duration, count * found.period));
        });
        if (in_step) return {found.settled, count * found.period};
    }
    return {found.settled, found.period, false};
}

std::vector<animation_state> states_between(group_chain groups, double from, double to) {
    constexpr int steps = 4;
    std::vector<animation_state> states;
    if (!(to - from > 4 * instant)) return states;
    const std::vector<double> times = key_times(groups, from, to);
    for (std::size_t index = 1; index < times.size(); ++index) {
        for (int step = 0; step <= steps; ++step) {
            const double share = static_cast<double>(step) / steps;
            states.push_back(state_at(groups, std::lerp(times[index - 1] + instant, times[index] - instant, share)));
            states.back().seconds = std::lerp(times[index - 1], times[index], share);
        }
    }
    return states;
}

}  // namespace emskit::wvg
