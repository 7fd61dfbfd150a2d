// Boolean operations by winding numbers, after Greiner and Hormann's polygon clipping.
//
// 1. Both regions are flattened, and every corner is perturbed by far less than can be seen. Then no two edges coincide
//    and no corner lies on an edge, so all that edges can do is cross.
// 2. A sweep along x finds the crossings, which cut each contour into runs.
// 3. A ray gives the winding numbers beside one run of each contour. Each crossing changes one of them by one.
// 4. The result is bounded by the runs that have it on one side only. These are cut from the original curves, and
//    linked at the crossings.
#include "scene/geometry/boolean.hpp"

#include <map>
#include <numeric>
#include <random>
#include <span>

#include "scene/flatten.hpp"
#include "scene/geometry/polygon_set.hpp"
#include "scene/geometry/sections.hpp"
#include "scene/path.hpp"

namespace emskit::scene {
namespace {

/// What making an edge or a crossing costs, in comparisons of two edges.
constexpr std::size_t steps_to_make = 32;

struct ring_crossing {
    double share = 0;  ///< Along the edge.
    std::size_t node = 0;
    std::size_t operand = 0;  ///< Whose winding number changes here.
    int change = 0;
};

struct ring_edge {
    point from;
    point to;
    double from_t = 0;
    double to_t = 0;
    std::size_t operand = 0;
    std::vector<ring_crossing> crossings;

    [[nodiscard]] double least_x() const { return std::min(from.x, to.x); }
    [[nodiscard]] double rise() const { return std::abs(to.y - from.y); }
};

/// Cuts rings into runs: steps 1 to 3 above.
class ring_cutter {
public:
    ring_cutter(double tolerance, step_budget& steps) : tolerance_(tolerance), steps_(steps) {}

    bool add(const path_boolean::ring& ring) {
        std::vector<contour_sample> samples = samples_of(ring.line, tolerance_);
        if (!steps_.spend(samples.size() * steps_to_make) || !std::isfinite(samples.back().distance)) return false;
        if (samples.size() == 3) {
            // A line there and back has the same two corners both ways. A third keeps its edges from coinciding.
            const contour_sample halfway{lerp(samples[1].position, samples[2].position, 0.5),
                                         std::midpoint(samples[1].t, samples[2].t)};
            samples.insert(samples.begin() + 2, halfway);
        }
        for (contour_sample& each : samples) each.position = each.position + point{perturbation(), perturbation()};
        samples.back().position = samples.front().position;
        for (std::size_t i = 1; i < samples.size(); ++i) {
            const contour_sample &from = samples[i - 1], &to = samples[i];
            edges_.push_back({from.position, to.position, from.t, to.t, ring.operand});
        }
        ring_ends_.push_back(edges_.size());
        return true;
    }

    std::optional<std::vector<path_boolean::run>> cut() {
        nodes_ = ring_ends_.size();
        if (!find_crossings()) return {};
        std::vector<path_boolean::run> runs;
        for (std::size_t ring = 0; ring < ring_ends_.size(); ++ring) {
            if (!steps_.spend(edges_.size())) return {};
            const std::size_t first = ring == 0 ? 0 : ring_ends_[ring - 1];
            if (first < ring_ends_[ring])
                append_runs(runs, ring, std::span(edges_).subspan(first, ring_ends_[ring] - first));
        }
        return runs;
    }

private:
    double perturbation() {
        constexpr double share_of_tolerance = 2e-4;
        return (static_cast<double>(random_()) / std::minstd_rand::max() - 0.5) * share_of_tolerance * tolerance_;
    }

    bool find_crossings() {
        std::vector<ring_edge*> by_x;
        by_x.reserve(edges_.size());
        for (ring_edge& edge : edges_) by_x.push_back(&edge);
        std::ranges::stable_sort(by_x, {}, &ring_edge::least_x);
        for (std::size_t i = 0; i < by_x.size(); ++i) {
            const double reach = std::max(by_x[i]->from.x, by_x[i]->to.x);
            for (std::size_t j = i + 1; j < by_x.size() && by_x[j]->least_x() <= reach; ++j) {
                if (!steps_.spend(record_crossing(*by_x[i], *by_x[j]) ? steps_to_make : 1)) return false;
            }
        }
        for (ring_edge& edge : edges_) std::ranges::sort(edge.crossings, {}, &ring_crossing::share);
        return true;
    }

    bool record_crossing(ring_edge& a, ring_edge& b) {
        if (a.to == b.from || a.from == b.to) return false;
        const double turn = cross(a.to - a.from, b.to - b.from);
        const double along_a = cross(b.from - a.from, b.to - b.from) / turn;
        const double along_b = cross(b.from - a.from, a.to - a.from) / turn;
        if (!(along_a > 0 && along_a < 1 && along_b > 0 && along_b < 1)) return false;
        // Passing from an edge's left to its right adds a turn.
        a.crossings.push_back({along_a, nodes_, b.operand, turn > 0 ? -1 : 1});
        b.crossings.push_back({along_b, nodes_++, a.operand, turn > 0 ? 1 : -1});
        return true;
    }

    /// The winding numbers just left of the start of an edge that is not level.
    [[nodiscard]] path_boolean::windings windings_beside(const ring_edge& own) const {
        const point probe = lerp(own.from, own.to, (own.crossings.empty() ? 1 : own.crossings.front().share) / 2);
        path_boolean::windings turns{};
        for (const ring_edge& edge : edges_) {
            const bool downwards = edge.from.y <= probe.y;
            if (&edge == &own || downwards == (edge.to.y <= probe.y)) continue;
            if ((cross(edge.to - edge.from, probe - edge.from) > 0) == downwards)
                turns[edge.operand] += downwards ? 1 : -1;
        }
        if (own.to.y < own.from.y) --turns[own.operand];
        return turns;
    }

    void append_runs(std::vector<path_boolean::run>& runs, std::size_t ring, std::span<const ring_edge> edges) const {
        // A level ray is most reliable at the steepest edge. Undoing the crossings before that edge gives the start.
        const auto steepest = std::ranges::max_element(edges, {}, &ring_edge::rise);
        path_boolean::run current{.ring = ring, .from_node = ring, .left = windings_beside(*steepest)};
        for (const ring_edge& edge : std::span(edges.begin(), steepest)) {
            for (const ring_crossing& crossing : edge.crossings) current.left[crossing.operand] -= crossing.change;
        }
        for (const ring_edge& edge : edges) {
            point last = edge.from;
            for (const ring_crossing& crossing : edge.crossings) {
                const point here = lerp(edge.from, edge.to, crossing.share);
                current.swept_area += cross(last, here) / 2;
                current.to = std::lerp(edge.from_t, edge.to_t, crossing.share);
                current.to_node = crossing.node;
                runs.push_back(current);
                current = {.ring = ring, .from = current.to, .from_node = crossing.node, .left = current.left};
                current.left[crossing.operand] += crossing.change;
                last = here;
            }
            current.swept_area += cross(last, edge.to) / 2;
        }
        current.to = edges.back().to_t;
        current.to_node = ring;
        runs.push_back(current);
    }

    double tolerance_;
    step_budget& steps_;
    std::minstd_rand random_;
    std::vector<ring_edge> edges_;
    std::vector<std::size_t> ring_ends_;
    std::size_t nodes_ = 0;
};

/// Whether a contour is one of the hairlines that are left where two edges had coincided.
bool is_sliver(const contour& line, double tolerance) {
    const auto points = flattened(line, tolerance);
    const box extent = bounds(points);
    return std::abs(signed_area(points)) <= tolerance * std::max(extent.width(), extent.height());
}

}  // namespace

std::optional<path_boolean> path_boolean::of(const fill_region& first, const fill_region& second, double tolerance,
                                             step_budget& steps) {
    if (!steps.spend(steps_to_make)) return {};
    path_boolean made;
    made.rules_ = {first.rule, second.rule};
    made.tolerance_ = tolerance;
    ring_cutter cutter(tolerance, steps);
    for (std::size_t operand = 0; operand < made.rules_.size(); ++operand) {
        for (const contour& line : to_path((operand == 0 ? first : second).outline).contours) {
            contour closed = with_closing_edge(line);
            const auto drawn_end = static_cast<double>((line.closed ? closed : line).pieces.size());
            made.rings_.push_back({std::move(closed), operand, drawn_end});
            if (!cutter.add(made.rings_.back())) return {};
        }
    }
    auto runs = cutter.cut();
    if (!runs) return {};
    made.runs_ = std::move(*runs);
    return made;
}

bool path_boolean::covers(std::size_t operand, windings turns) const {
    return is_inside(rules_[operand], turns[operand]);
}

bool path_boolean::holds(boolean_op op, windings turns) const {
    const bool first = covers(0, turns), second = covers(1, turns);
    switch (op) {
        case boolean_op::intersect: return first && second;
        case boolean_op::unite: return first || second;
        case boolean_op::difference: return first && !second;
        case boolean_op::reverse_difference: return second && !first;
    }
    return false;
}

int path_boolean::side_of(const run& part, boolean_op op) const {
    windings right = part.left;
    ++right[rings_[part.ring].operand];
    return static_cast<int>(holds(op, right)) - static_cast<int>(holds(op, part.left));
}

double path_boolean::area(boolean_op op) const {
    return std::accumulate(runs_.begin(), runs_.end(), 0.0,
                           [&](double sum, const run& each) { return sum + side_of(each, op) * each.swept_area; });
}

bool path_boolean::is_empty(boolean_op op) const {
    const double shared = std::max(area(boolean_op::intersect), 0.0);
    // Flattening may have shaved this much off an edge that the two have in common.
    const double shaving = std::min(2 * tolerance_ * std::sqrt(shared), shared / 16);
    return area(op) <= std::max(shaving, tolerance_ * tolerance_);
}

template <class Rate>
std::vector<std::pair<path_boolean::run, int>> path_boolean::chosen_runs(Rate rate) const {
    std::vector<std::pair<run, int>> chosen;
    int previous = 0;
    for (const run& each : runs_) {
        const int side = rate(each);
        if (side != 0 && side == previous && chosen.back().first.ring == each.ring) {
            chosen.back().first.to = each.to;
            chosen.back().first.to_node = each.to_node;
        } else if (side != 0) {
            chosen.emplace_back(each, side);
        }
        previous = side;
    }
    return chosen;
}

path path_boolean::outline(boolean_op op) const {
    std::multimap<std::size_t, std::pair<contour, std::size_t>> leaving;  // by node, with the node it reaches
    for (const auto& [each, side] : chosen_runs([&](const run& part) { return side_of(part, op); })) {
        const contour part = section(rings_[each.ring].line, each.from, each.to);
        if (side > 0) leaving.emplace(each.from_node, std::pair(part, each.to_node));
        if (side < 0) leaving.emplace(each.to_node, std::pair(reversed(part), each.from_node));
    }
    path result;
    while (!leaving.empty()) {
        contour line{.start = leaving.begin()->second.first.start, .closed = true};
        const std::size_t home = leaving.begin()->first;
        for (auto next = leaving.begin(); next != leaving.end();) {
            const auto [part, reached] = std::move(next->second);
            leaving.erase(next);
            // Where curves meet at a shallow angle, the crossing is not quite the same point on each.
            if (distance(end_of(line), part.start) > 4 * tolerance_) line.pieces.emplace_back(line_to{part.start});
            line.pieces.insert(line.pieces.end(), part.pieces.begin(), part.pieces.end());
            const auto onward = leaving.lower_bound(reached);
            next = reached != home && onward != leaving.end() && onward->first == reached ? onward : leaving.end();
        }
        if (!is_sliver(line, tolerance_)) result.contours.push_back(std::move(line));
    }
    return result;
}

path path_boolean::clipped_lines() const {
    const auto is_clipped_in = [&](const run& each) {
        return rings_[each.ring].operand == 0 && covers(1, each.left) ? 1 : 0;
    };
    path lines;
    for (const auto& [each, side] : chosen_runs(is_clipped_in)) {
        const ring& whole = rings_[each.ring];
        if (each.from >= whole.drawn_end) continue;
        lines.contours.push_back(section(whole.line, each.from, std::min(each.to, whole.drawn_end)));
        if (each.from_node == each.ring && each.to_node == each.ring) lines.contours.back().closed = whole.line.closed;
    }
    return lines;
}

std::optional<path> without_overlaps(const fill_region& area, double tolerance, step_budget& steps) {
    const auto alone = path_boolean::of(area, {}, tolerance, steps);
    if (!alone) return std::nullopt;
    return alone->outline(boolean_op::unite);
}

}  // namespace emskit::scene
