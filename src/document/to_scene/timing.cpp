// Resolving SMIL timing (SMIL Animation, 3.2.1 and 3.6). A begin or an end is an offset, or a syncbase: the begin or
// end of another animation. Syncbases are followed recursively, and a cycle of them makes the animation repeat.
#include <limits>

#include "document/to_scene/timeline.hpp"
#include "document/values.hpp"

namespace emskit::document {
namespace {

constexpr double for_ever = std::numeric_limits<double>::infinity();

/// A time longer than this, about eleven days, counts as infinite.
constexpr double longest_time = 1e6;

std::optional<double> positive_clock(const element& animation, std::string_view name) {
    constexpr double shortest_time = 1e-3;
    const std::string_view text = trimmed(animation.find(name).value_or(""));
    const auto time = text == "indefinite" ? for_ever : parse_clock(text);
    if (!time || *time < shortest_time) return {};
    return *time > longest_time ? for_ever : *time;
}

class timing_resolver {
public:
    explicit timing_resolver(conversion& job) : job_(job) {}

    /// The first run. Syncbases that form a cycle are ignored.
    std::optional<smil_timing> first_run(const element& animation) {
        constexpr std::size_t longest_chain = 64;
        if (const auto known = known_.find(&animation); known != known_.end()) return known->second;
        if (std::ranges::find(waiting_, &animation) != waiting_.end() || waiting_.size() > longest_chain) return {};
        if (!job_.read(animation) || !job_.tracker.spend_points(1)) return {};
        waiting_.push_back(&animation);
        const auto begins = instants(animation, "begin");
        const auto ends = instants(animation, "end");
        waiting_.pop_back();
        if (begins.empty()) return {};

        smil_timing when{.begin = begins.front().time, .simple = positive_clock(animation, "dur").value_or(for_ever)};
        const std::string_view count_text = trimmed(animation.find("repeatCount").value_or(""));
        const double count = count_text == "indefinite" ? for_ever : parse_number(count_text).value_or(0);
        const auto repeat_time = positive_clock(animation, "repeatDur");
        when.active = count > 0 ? std::min(count * when.simple, repeat_time.value_or(for_ever))
                                : repeat_time.value_or(when.simple);
        const auto end = std::ranges::upper_bound(ends, when.begin, {}, &instant::time);
        if (end != ends.end()) when.active = std::min(when.active, end->time - when.begin);
        if (when.active > longest_time) when.active = for_ever;
        when.freezes = animation.find("fill") == "freeze";
        return known_[&animation] = when;
    }

    /// An animation repeats if a chain of others leads back to its own begin, or if the one that begins it repeats.
    double period_of(const element& animation, std::size_t depth = 0) {
        constexpr std::size_t longest_chain = 64;
        const auto begins = job_.read(animation) ? instants(animation, "begin") : std::vector<instant>{};
        if (begins.empty() || depth > longest_chain) return 0;
        for (const instant& later : begins) {
            if (later.base != nullptr && later.time > begins.front().time) return later.time - begins.front().time;
        }
        if (begins.back().time > begins.front().time) job_.left_out("begin", "a second start of an animation");
        return begins.front().base != nullptr ? period_of(*begins.front().base, depth + 1) : 0;
    }

private:
    struct instant {
        double time = 0;
        const element* base = nullptr;
    };

    std::optional<instant> instant_of(std::string_view text) {
        if (const auto offset = parse_clock(text)) return instant{*offset};
        const std::size_t at_begin = text.rfind(".begin"),
                          dot = at_begin != std::string_view::npos ? at_begin : text.rfind(".end");
        const element* const base = dot == std::string_view::npos ? nullptr : job_.find_id(text.substr(0, dot));
        const auto run = base != nullptr ? first_run(*base) : std::nullopt;
        if (!run) return {};
        std::string offset(text.substr(std::min(text.find_first_of("+-", dot), text.size())));
        std::erase(offset, ' ');
        return instant{run->begin + (dot == at_begin ? 0 : run->active) + parse_clock(offset).value_or(0), base};
    }

    /// In order of time.
    std::vector<instant> instants(const element& animation, std::string_view name) {
        std::vector<instant> found;
        for (const std::string_view text : split(animation.find(name).value_or(name == "begin" ? "0" : ""), ";")) {
            const auto each = instant_of(text);
            if (each && std::abs(each->time) <= longest_time) found.push_back(*each);
        }
        std::ranges::stable_sort(found, {}, &instant::time);
        return found;
    }

    conversion& job_;
    std::vector<const element*> waiting_;
    std::map<const element*, smil_timing> known_;
};

}  // namespace

std::optional<smil_timing> timing_of(const element& animation, conversion& job) {
    constexpr double shortest_period = 1e-3;
    timing_resolver clock(job);
    auto when = clock.first_run(animation);
    if (!when) job.left_out(animation.name, "an animation that waits for an event");
    if (const double period = when ? clock.period_of(animation) : 0; period >= shortest_period) when->period = period;
    return when;
}

}  // namespace emskit::document
