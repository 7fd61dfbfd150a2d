#include <algorithm>
#include <cstddef>
#include <optional>

#include "optimizer/fit/join.hpp"
#include "scene/vector.hpp"

namespace emskit::codec::fit {
namespace {

grid_point point_after(const run& line, std::size_t steps) {
    return steps == 0 ? line.start : line.steps[steps - 1].to;
}

/// A run with one of its points marked: the one after `steps` steps.
struct marked_run {
    run line;
    std::size_t steps = 0;
};

bool lies_on_edge(grid_point at, grid_point from, grid_point to, const lattice& grid) {
    constexpr double slack = 0.05;  // of the lattice's spacing there
    const auto between = [](int value, int a, int b) { return std::min(a, b) <= value && value <= std::max(a, b); };
    if (!between(at.x, from.x, to.x) || !between(at.y, from.y, to.y)) return false;
    const double spacing =
        distance(grid[from], grid[to]) / std::max({std::abs(to.x - from.x), std::abs(to.y - from.y), 1});
    return distance(grid[at], nearest_on_edge(grid[at], grid[from], grid[to])) <= slack * spacing;
}

/// The run, marked where it passes through a point; a straight edge gains a point for it.
std::optional<marked_run> marked_at(const run& line, grid_point at, const lattice& grid) {
    for (std::size_t steps = 0; steps <= line.steps.size(); ++steps) {
        if (point_after(line, steps) == at && (steps == 0 || line.steps[steps - 1].on_curve))
            return marked_run{line, steps};
    }
    for (std::size_t index = 0; index < line.steps.size(); ++index) {
        const step& next = line.steps[index];
        const bool straight = next.bulge == 0 && next.on_curve && (index == 0 || line.steps[index - 1].on_curve);
        if (!straight || !lies_on_edge(at, point_after(line, index), next.to, grid)) continue;
        marked_run marked{line, index + 1};
        marked.line.steps.insert(marked.line.steps.begin() + static_cast<std::ptrdiff_t>(index), step{.to = at});
        return marked;
    }
    return std::nullopt;
}

run followed_by(run first, const run& second) {
    first.steps.insert(first.steps.end(), second.steps.begin(), second.steps.end());
    first.closed = !first.steps.empty() && first.steps.back().to == first.start;
    first.bulge_steps = std::max(first.bulge_steps, second.bulge_steps);
    return first;
}

/// Open runs that ink all of a marked one and end at its mark.
std::vector<run> ways_to_mark(const marked_run& marked) {
    if (marked.line.closed)
        return {rotated(marked.line, marked.steps % std::max<std::size_t>(marked.line.steps.size(), 1))};
    std::vector<run> ways;
    for (const bool backwards : {false, true}) {
        const run out = backwards ? reversed(marked.line) : marked.line;
        run back = reversed(out);
        back.steps.resize(backwards ? marked.steps : out.steps.size() - marked.steps);
        ways.push_back(followed_by(out, back));
    }
    return ways;
}

/// A marked run that makes a detour at its mark, along `added` and back.
run with_detour(const marked_run& marked, const run& added) {
    const run detour = added.closed ? added : followed_by(added, reversed(added));
    run whole = marked.line;
    whole.steps.insert(whole.steps.begin() + static_cast<std::ptrdiff_t>(marked.steps), detour.steps.begin(),
                       detour.steps.end());
    return whole;
}

/// Drops the points that a straight edge would pass through anyway.
run without_idle_points(const run& line, const lattice& grid) {
    run lean = line;
    lean.steps.clear();
    for (const step& next : line.steps) {
        const std::size_t count = lean.steps.size();
        const bool both_straight = count > 0 && next.bulge == 0 && next.on_curve && lean.steps.back().bulge == 0 &&
                                   lean.steps.back().on_curve && (count == 1 || lean.steps[count - 2].on_curve);
        if (both_straight && lies_on_edge(lean.steps.back().to, point_after(lean, count - 1), next.to, grid))
            lean.steps.pop_back();
        lean.steps.push_back(next);
    }
    return lean;
}

class splicer {
public:
    splicer(const lattice& grid, std::span<const run_code> codes) : grid_(grid), codes_(codes) {}

    /// The cheapest single run that inks both, where `added` begins or ends on `base`.
    void offer_joins(const run& base, const run& added, std::optional<coded_run>& best) const {
        for (const run& outward : {added, reversed(added)}) {
            const std::optional<marked_run> marked = marked_at(base, outward.start, grid_);
            if (!marked) continue;
            offer(with_detour(*marked, outward), best);
            for (const run& way : ways_to_mark(*marked)) offer(followed_by(way, outward), best);
        }
    }

private:
    void offer(const run& line, std::optional<coded_run>& best) const {
        for (const run& form : {line, without_idle_points(line, grid_)}) {
            std::optional<coded_run> priced = cheapest_form(form, codes_);
            if (priced && (!best || priced->bits < best->bits)) best = std::move(priced);
        }
    }

    const lattice& grid_;
    std::span<const run_code> codes_;
};

}  // namespace

std::vector<coded_run> splice_runs(std::vector<coded_run> runs, const lattice& grid, std::span<const run_code> codes) {
    // Only near neighbours in the list, and only short runs, so that the time stays linear in the points.
    constexpr std::size_t most_compared = 24;
    constexpr std::size_t most_steps = 48;
    const splicer joiner(grid, codes);
    std::vector<coded_run> done;
    for (coded_run& next : runs) {
        while (next.line.steps.size() <= most_steps) {
            int most_saved = 0;
            std::optional<std::pair<std::size_t, coded_run>> chosen;
            for (std::size_t index = done.size() - std::min(done.size(), most_compared); index < done.size(); ++index) {
                if (done[index].line.steps.size() > most_steps) continue;
                std::optional<coded_run> joined;
                joiner.offer_joins(done[index].line, next.line, joined);
                joiner.offer_joins(next.line, done[index].line, joined);
                if (!joined || done[index].bits + next.bits - joined->bits <= most_saved) continue;
                most_saved = done[index].bits + next.bits - joined->bits;
                chosen = {index, std::move(*joined)};
            }
            if (!chosen) break;
            done.erase(done.begin() + static_cast<std::ptrdiff_t>(chosen->first));
            next = std::move(chosen->second);
        }
        done.push_back(std::move(next));
    }
    return done;
}

}  // namespace emskit::codec::fit
