// Sampling SMIL animations into key frames. The timelines of one attribute are evaluated at every moment at which any
// of them has a key, begins or ends, and are combined by SMIL's sandwich model (SMIL Animation, 3.5).
#include "document/to_scene/timeline.hpp"

#include <limits>

#include "document/values.hpp"

namespace emskit::document {
namespace {

animated_value mixed(const animated_value& from, const animated_value& to, double share) {
    return {std::lerp(from[0], to[0], share), std::lerp(from[1], to[1], share), std::lerp(from[2], to[2], share)};
}

animated_value added(const animated_value& a, const animated_value& b, double times = 1) {
    return {a[0] + b[0] * times, a[1] + b[1] * times, a[2] + b[2] * times};
}

/// The share of a run at which each value is reached.
std::vector<double> key_times(const element& animation, const std::vector<animated_value>& values,
                              std::string_view mode) {
    std::vector<double> times;
    for (const std::string_view text : split(animation.find("keyTimes").value_or(""), ";")) {
        times.push_back(std::clamp(parse_number(text).value_or(0), times.empty() ? 0 : times.back(), 1.0));
    }
    if (times.size() == values.size() && mode != "paced") return times;
    times = {0};
    for (std::size_t i = 1; i < values.size(); ++i) {
        const animated_value step = added(values[i], values[i - 1], -1);
        times.push_back(times.back() + (mode == "paced" ? std::hypot(step[0], step[1], step[2]) : 1));
    }
    const double whole = times.back() + (mode == "discrete" ? 1 : 0);
    for (double& time : times) time = whole > 0 && std::isfinite(whole) ? time / whole : 0;
    return times;
}

/// Appends points of the easing curve that leads from the last key to the next.
void append_eased(scene::track<animated_value>& keys, const scene::key_frame<animated_value>& next,
                  std::string_view spline) {
    constexpr int steps = 8;
    const auto controls = parse_numbers(spline).value_or(std::vector<double>{});
    const auto from = keys.back();
    for (int step = 1; step < steps && controls.size() == 4; ++step) {
        const double t = static_cast<double>(step) / steps;
        const auto curve = [t](double a, double b) {
            return 3 * t * (1 - t) * std::lerp(std::clamp(a, 0.0, 1.0), std::clamp(b, 0.0, 1.0), t) + t * t * t;
        };
        keys.push_back({std::lerp(from.at, next.at, curve(controls[0], controls[2])),
                        mixed(from.value, next.value, curve(controls[1], controls[3]))});
    }
}

animated_value value_in_run(const timeline& line, double share) {
    const auto next = std::ranges::upper_bound(line.keys, share, {}, &scene::key_frame<animated_value>::at);
    if (next == line.keys.begin()) return next->value;
    const auto& last = *std::prev(next);
    return next == line.keys.end() ? last.value
                                   : mixed(last.value, next->value, (share - last.at) / (next->at - last.at));
}

double latest_begin(const smil_timing& when, double time) {
    return when.period > 0 ? time - std::fmod(time - when.begin, when.period) : when.begin;
}

std::optional<animated_value> value_at_time(const timeline& line, double time) {
    const smil_timing& when = line.when;
    const double elapsed = time - latest_begin(when, time);
    if (time < when.begin || (elapsed >= when.active && !when.freezes)) return {};
    const double runs = std::min(elapsed, when.active) / when.simple;
    // Frozen at the end of a run, it keeps the last value and does not start the next.
    constexpr double rounding = 1e-9;
    const double whole_runs = std::max(0.0, elapsed >= when.active ? std::ceil(runs - rounding) - 1 : std::floor(runs));
    animated_value value =
        added(value_in_run(line, runs - whole_runs), line.keys.back().value, line.accumulates ? whole_runs : 0);
    constexpr double resolution = 1e5;  // rounds away the small offset at which a moment is sampled
    for (double& number : value) number = std::round(number * resolution) / resolution;
    return value;
}

/// The animation that began last and replaces the value overrides all that began before it.
sandwich sandwich_at(std::span<const timeline> timelines, double time) {
    sandwich values;
    std::optional<std::pair<double, std::size_t>> top;
    const auto priority = [&](std::size_t i) { return std::pair(latest_begin(timelines[i].when, time), i); };
    for (std::size_t i = 0; i < timelines.size(); ++i) {
        values.push_back(value_at_time(timelines[i], time));
        if (values[i] && !timelines[i].additive && (!top || priority(i) > *top)) top = priority(i);
    }
    for (std::size_t i = 0; top && i < timelines.size(); ++i) {
        if (priority(i) < *top) values[i].reset();
    }
    return values;
}

/// The period of an endless animation, or 0 if it ends. One with very many repeats counts as endless.
double cycle_of(const smil_timing& when) {
    constexpr double most_runs = 100;
    if (when.period > 0) return when.period;
    return std::isfinite(when.simple) && when.active > most_runs * when.simple ? when.simple : 0;
}

/// The moments from `from` to `to` at which a timeline turns or jumps.
void append_moments(std::vector<double>& moments, const timeline& line, double from, double to, conversion& job) {
    const smil_timing& when = line.when;
    const auto note = [&](double time) {
        if (job.tracker.spend_points(1) && time > from && time < to) moments.push_back(time);
        return job.tracker.ok();
    };
    for (double begin = latest_begin(when, std::max(from, when.begin)); begin < to && note(begin);
         begin += when.period) {
        const double end = std::min(to, begin + std::min(when.active, when.period > 0 ? when.period : when.active));
        note(end);
        const double skipped = std::isfinite(when.simple)
                                   ? std::floor(std::max(0.0, from - begin) / when.simple) * when.simple
                                   : end - begin;
        for (double run = begin + skipped; run < end && note(run); run += when.simple) {
            for (const auto& key : line.keys) note(std::min(end, run + key.at * when.simple));
        }
        if (when.period == 0) break;
    }
}

animation_interval passage_between(std::span<const timeline> timelines, double from, double to, scene::ending then,
                                   conversion& job) {
    constexpr double instant = 1e-6;  // of the interval
    std::vector<double> moments{from, to};
    for (const timeline& line : timelines) append_moments(moments, line, from, to, job);
    std::ranges::sort(moments);
    const auto close = [&](double a, double b) { return b - a < 4 * instant * (to - from); };
    moments.erase(std::unique(moments.begin(), moments.end(), close), moments.end());
    moments.back() = to;

    animation_interval made{from, to - from, then, {}};
    for (const double time : moments) {
        if (!job.tracker.spend_points(timelines.size())) break;
        const double at = (time - from) / (to - from), beside = 1e-12 * (1 + std::abs(time));
        const sandwich before = sandwich_at(timelines, time - beside), after = sandwich_at(timelines, time + beside);
        const bool closes = time == to && then != scene::ending::hold;
        if (time != from && before != after && !closes) made.frames.push_back({at - instant, before});
        made.frames.push_back({at, closes ? before : after});
    }
    return made;
}

/// The least common multiple of the periods, if that is only a few times the longest.
double common_cycle(std::span<const timeline> timelines, conversion& job) {
    constexpr int most_cycles = 12;
    constexpr double slack = 1e-3;
    double longest = 0;
    for (const timeline& line : timelines) longest = std::max(longest, cycle_of(line.when));
    for (int count = 1; count <= most_cycles; ++count) {
        const auto comes_round = [&](const timeline& line) {
            return cycle_of(line.when) == 0 || std::abs(std::remainder(longest * count, cycle_of(line.when))) < slack;
        };
        if (std::ranges::all_of(timelines, comes_round)) return longest * count;
    }
    job.approximated("dur", "animations of one attribute were given one period");
    return longest;
}

}  // namespace

scene::track<animated_value> key_frames_of(const element& animation, const std::vector<animated_value>& values,
                                           std::string_view mode) {
    const std::vector<double> times = key_times(animation, values, mode);
    const auto splines = split(mode == "spline" ? animation.find("keySplines").value_or("") : "", ";");
    scene::track<animated_value> keys{{0, values.front()}};
    for (std::size_t i = 1; i < values.size(); ++i) {
        if (mode == "discrete") keys.push_back({times[i], values[i - 1]});
        if (i <= splines.size()) append_eased(keys, {times[i], values[i]}, splines[i - 1]);
        keys.push_back({times[i], values[i]});
    }
    return keys;
}

std::vector<animated_value> values_of(const element& animation, const value_parser& parse, animated_value base) {
    std::vector<animated_value> values;
    const auto append = [&](std::string_view text) {
        constexpr double largest = 1e12;
        const auto value = parse(trimmed(text));
        if (value) values.push_back(*value);
        return value && std::ranges::all_of(*value, [](double number) { return std::abs(number) < largest; });
    };
    const auto list = animation.find("values"), from = animation.find("from"), to = animation.find("to"),
               by = animation.find("by");
    if (list) return std::ranges::all_of(split(*list, ";"), append) ? values : std::vector<animated_value>{};
    if (!from && animation.name != "set") values.push_back(to ? base : animated_value{});
    if ((from && !append(*from)) || !append(to.value_or(by.value_or("")))) return {};
    if (!to) values.back() = added(values.front(), values.back());
    return values;
}

void include_base_value(std::vector<timeline>& timelines, animated_value base) {
    constexpr double endless = std::numeric_limits<double>::infinity();
    if (timelines.empty()) return;
    const double first =
        std::ranges::min(timelines, {}, [](const timeline& line) { return line.when.begin; }).when.begin;
    timelines.insert(timelines.begin(), {{std::min(0.0, first), endless, endless}, {{0, base}}});
}

std::vector<animation_interval> sample_timelines(std::span<const timeline> timelines, conversion& job) {
    double first = timelines.front().when.begin, settled = first;
    for (const timeline& line : timelines) {
        const smil_timing& when = line.when;
        const bool ends = cycle_of(when) == 0 && std::isfinite(when.active);
        first = std::min(first, when.begin);
        settled = std::max(settled, when.begin + (ends ? when.active : 0));
        if (line.accumulates && cycle_of(when) > 0) job.left_out("accumulate", "what an endless animation adds up");
    }
    if (const double cycle = common_cycle(timelines, job); cycle > 0) {
        std::vector<animation_interval> passages;
        if (settled > first)
            passages.push_back(passage_between(timelines, first, settled, scene::ending::release, job));
        passages.push_back(passage_between(timelines, settled, settled + cycle, scene::ending::repeat, job));
        return passages;
    }
    const bool lasts =
        std::ranges::any_of(sandwich_at(timelines, settled + 1), [](const auto& value) { return value.has_value(); });
    return {passage_between(timelines, first, settled > first ? settled : first + 1,
                            lasts ? scene::ending::hold : scene::ending::release, job)};
}

}  // namespace emskit::document
