#include "document/to_scene/overlay.hpp"

#include <map>
#include <numeric>
#include <random>
#include <span>

#include "document/to_scene/sections.hpp"
#include "scene/flatten.hpp"
#include "scene/path.hpp"

namespace emskit::document {
namespace {

using scene::point;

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
    double from_place = 0;
    double to_place = 0;
    std::size_t operand = 0;
    std::vector<ring_crossing> crossings;

    [[nodiscard]] double least_x() const { return std::min(from.x, to.x); }
    [[nodiscard]] double rise() const { return std::abs(to.y - from.y); }
};

/// Cuts rings into runs. Every corner is first nudged by far less than can be seen, so that no two edges coincide
/// and no corner lies on an edge: then all that edges can do is cross.
class ring_cutter {
public:
    explicit ring_cutter(workbench& bench) : bench_(bench) {}

    bool add(const overlay::ring& ring) {
        std::vector<station> stations = stations_of(ring.line, bench_.tolerance());
        if (!bench_.spend(stations.size() * steps_to_make) || !std::isfinite(stations.back().distance)) return false;
        for (station& each : stations) each.position = each.position + point{nudge(), nudge()};
        stations.back().position = stations.front().position;
        for (std::size_t i = 1; i < stations.size(); ++i) {
            const station &from = stations[i - 1], &to = stations[i];
            edges_.push_back({from.position, to.position, from.place, to.place, ring.operand});
        }
        ring_ends_.push_back(edges_.size());
        return true;
    }

    std::optional<std::vector<overlay::run>> cut() {
        nodes_ = ring_ends_.size();
        if (!find_crossings()) return {};
        std::vector<overlay::run> runs;
        for (std::size_t ring = 0; ring < ring_ends_.size(); ++ring) {
            if (!bench_.spend(edges_.size())) return {};
            const std::size_t first = ring == 0 ? 0 : ring_ends_[ring - 1];
            if (first < ring_ends_[ring])
                append_runs(runs, ring, std::span(edges_).subspan(first, ring_ends_[ring] - first));
        }
        return runs;
    }

private:
    double nudge() {
        constexpr double share_of_picture = 1e-7;
        return (static_cast<double>(dice_()) / std::minstd_rand::max() - 0.5) * share_of_picture * bench_.picture_size;
    }

    bool find_crossings() {
        std::vector<ring_edge*> by_x;
        by_x.reserve(edges_.size());
        for (ring_edge& edge : edges_) by_x.push_back(&edge);
        std::ranges::stable_sort(by_x, {}, &ring_edge::least_x);
        for (std::size_t i = 0; i < by_x.size(); ++i) {
            const double reach = std::max(by_x[i]->from.x, by_x[i]->to.x);
            for (std::size_t j = i + 1; j < by_x.size() && by_x[j]->least_x() <= reach; ++j) {
                if (!bench_.spend(record_crossing(*by_x[i], *by_x[j]) ? steps_to_make : 1)) return false;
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

    /// Just left of the start of an edge that is not level.
    [[nodiscard]] overlay::windings windings_beside(const ring_edge& own) const {
        const point probe = lerp(own.from, own.to, (own.crossings.empty() ? 1 : own.crossings.front().share) / 2);
        overlay::windings turns{};
        for (const ring_edge& edge : edges_) {
            const bool downwards = edge.from.y <= probe.y;
            if (&edge == &own || downwards == (edge.to.y <= probe.y)) continue;
            if ((cross(edge.to - edge.from, probe - edge.from) > 0) == downwards)
                turns[edge.operand] += downwards ? 1 : -1;
        }
        if (own.to.y < own.from.y) --turns[own.operand];
        return turns;
    }

    void append_runs(std::vector<overlay::run>& runs, std::size_t ring, std::span<const ring_edge> edges) const {
        // Counted where it is safest, and traced back from there to the start.
        const auto steepest = std::ranges::max_element(edges, {}, &ring_edge::rise);
        overlay::run current{.ring = ring, .from_node = ring, .left = windings_beside(*steepest)};
        for (const ring_edge& edge : std::span(edges.begin(), steepest)) {
            for (const ring_crossing& crossing : edge.crossings) current.left[crossing.operand] -= crossing.change;
        }
        for (const ring_edge& edge : edges) {
            point last = edge.from;
            for (const ring_crossing& crossing : edge.crossings) {
                const point here = lerp(edge.from, edge.to, crossing.share);
                current.swept_area += cross(last, here) / 2;
                current.to = std::lerp(edge.from_place, edge.to_place, crossing.share);
                current.to_node = crossing.node;
                runs.push_back(current);
                current = {.ring = ring, .from = current.to, .from_node = crossing.node, .left = current.left};
                current.left[crossing.operand] += crossing.change;
                last = here;
            }
            current.swept_area += cross(last, edge.to) / 2;
        }
        current.to = edges.back().to_place;
        current.to_node = ring;
        runs.push_back(current);
    }

    workbench& bench_;
    std::minstd_rand dice_;
    std::vector<ring_edge> edges_;
    std::vector<std::size_t> ring_ends_;
    std::size_t nodes_ = 0;
};

/// Whether a contour is one of the hairlines that are left where two edges had coincided.
bool is_sliver(const scene::contour& line, double tolerance) {
    const auto points = flattened(line, tolerance);
    const scene::box extent = scene::bounds(points);
    return std::abs(scene::signed_area(points)) <= tolerance * std::max(extent.width(), extent.height());
}

}  // namespace

std::optional<overlay> overlay::of(const region& first, const region& second, workbench& bench) {
    if (!bench.spend(steps_to_make)) return {};
    overlay made;
    made.rules_ = {first.rule, second.rule};
    made.tolerance_ = bench.tolerance();
    ring_cutter cutter(bench);
    for (std::size_t operand = 0; operand < made.rules_.size(); ++operand) {
        for (const scene::contour& line : to_path((operand == 0 ? first : second).outline).contours) {
            scene::contour closed = with_closing_edge(line);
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

bool overlay::covers(std::size_t operand, windings turns) const {
    return (rules_[operand] == scene::fill_rule::even_odd ? turns[operand] % 2 : turns[operand]) != 0;
}

bool overlay::holds(overlap part, windings turns) const {
    const bool first = covers(0, turns), second = covers(1, turns);
    switch (part) {
        case overlap::both: return first && second;
        case overlap::either: return first || second;
        case overlap::first_only: return first && !second;
        case overlap::second_only: return second && !first;
    }
    return false;
}

int overlay::side_of(const run& stretch, overlap part) const {
    windings right = stretch.left;
    ++right[rings_[stretch.ring].operand];
    return static_cast<int>(holds(part, right)) - static_cast<int>(holds(part, stretch.left));
}

double overlay::area(overlap part) const {
    return std::accumulate(runs_.begin(), runs_.end(), 0.0,
                           [&](double sum, const run& each) { return sum + side_of(each, part) * each.swept_area; });
}

bool overlay::is_empty(overlap part) const {
    const double shared = std::max(area(overlap::both), 0.0);
    // Flattening may have shaved this much off an edge that the two have in common.
    const double shaving = std::min(2 * tolerance_ * std::sqrt(shared), shared / 16);
    return area(part) <= std::max(shaving, tolerance_ * tolerance_);
}

template <class Rate>
std::vector<std::pair<overlay::run, int>> overlay::chosen_runs(Rate rate) const {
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

scene::path overlay::outline(overlap part) const {
    std::multimap<std::size_t, std::pair<scene::contour, std::size_t>> leaving;  // by node, with the node it reaches
    for (const auto& [each, side] : chosen_runs([&](const run& stretch) { return side_of(stretch, part); })) {
        const scene::contour stretch = section(rings_[each.ring].line, each.from, each.to);
        if (side > 0) leaving.emplace(each.from_node, std::pair(stretch, each.to_node));
        if (side < 0) leaving.emplace(each.to_node, std::pair(reversed(stretch), each.from_node));
    }
    scene::path result;
    while (!leaving.empty()) {
        scene::contour line{.start = leaving.begin()->second.first.start, .closed = true};
        const std::size_t home = leaving.begin()->first;
        for (auto next = leaving.begin(); next != leaving.end();) {
            const auto [stretch, reached] = std::move(next->second);
            leaving.erase(next);
            // Where curves meet at a shallow angle, the crossing is not quite the same point on each.
            if (distance(end_of(line), stretch.start) > 4 * tolerance_)
                line.pieces.emplace_back(scene::line_to{stretch.start});
            line.pieces.insert(line.pieces.end(), stretch.pieces.begin(), stretch.pieces.end());
            const auto onward = leaving.lower_bound(reached);
            next = reached != home && onward != leaving.end() && onward->first == reached ? onward : leaving.end();
        }
        if (!is_sliver(line, tolerance_)) result.contours.push_back(std::move(line));
    }
    return result;
}

scene::path overlay::first_lines_in_second() const {
    const auto is_inside = [&](const run& each) {
        return rings_[each.ring].operand == 0 && covers(1, each.left) ? 1 : 0;
    };
    scene::path lines;
    for (const auto& [each, side] : chosen_runs(is_inside)) {
        const ring& whole = rings_[each.ring];
        if (each.from >= whole.drawn_end) continue;
        lines.contours.push_back(section(whole.line, each.from, std::min(each.to, whole.drawn_end)));
        if (each.from_node == each.ring && each.to_node == each.ring) lines.contours.back().closed = whole.line.closed;
    }
    return lines;
}

}  // namespace emskit::document
