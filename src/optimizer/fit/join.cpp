#include "optimizer/fit/join.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <map>
#include <optional>
#include <utility>

#include "scene/path.hpp"
#include "scene/vector.hpp"

namespace emskit::codec::fit {
namespace {

/// The loose ends of strokes, in squares as wide as the reach.
class loose_ends {
public:
    struct end {
        std::size_t stroke;
        bool is_start;
        scene::point at;
    };

    loose_ends(std::span<const scene::contour> strokes, double reach) : reach_(reach), taken_(strokes.size()) {
        // Last first, so that taking from the back favours the order in which they were drawn.
        for (std::size_t index = strokes.size(); index-- > 0;) {
            const scene::contour& line = strokes[index];
            if (line.closed || line.pieces.empty()) continue;
            squares_[square_of(scene::end_of(line))].push_back({index, false, scene::end_of(line)});
            squares_[square_of(line.start)].push_back({index, true, line.start});
        }
    }

    /// False if the stroke was taken already.
    bool take(std::size_t stroke) {
        const bool was_free = !taken_[stroke];
        taken_[stroke] = true;
        return was_free;
    }

    std::optional<end> take_near(scene::point p) {
        const auto [column, row] = square_of(p);
        for (const double x : {column, column - 1, column + 1}) {
            for (const double y : {row, row - 1, row + 1}) {
                const auto square = squares_.find({x, y});
                if (square == squares_.end()) continue;
                if (const auto found = take_from(square->second, p)) return found;
            }
        }
        return std::nullopt;
    }

private:
    [[nodiscard]] std::pair<double, double> square_of(scene::point p) const {
        return {std::floor(p.x / reach_), std::floor(p.y / reach_)};
    }

    std::optional<end> take_from(std::vector<end>& ends, scene::point p) {
        constexpr std::size_t most_tried = 16;
        while (!ends.empty() && taken_[ends.back().stroke]) ends.pop_back();
        for (std::size_t back = 1; back <= std::min(ends.size(), most_tried); ++back) {
            const end& each = ends[ends.size() - back];
            if (distance(each.at, p) <= reach_ && take(each.stroke)) return each;
        }
        return std::nullopt;
    }

    double reach_;
    std::vector<bool> taken_;
    std::map<std::pair<double, double>, std::vector<end>> squares_;
};

void extend(scene::contour& chain, loose_ends& ends, std::span<const scene::contour> strokes) {
    while (const auto next = ends.take_near(scene::end_of(chain))) {
        const scene::contour part = next->is_start ? strokes[next->stroke] : scene::reversed(strokes[next->stroke]);
        if (part.start != scene::end_of(chain)) chain.pieces.emplace_back(scene::line_to{part.start});
        chain.pieces.insert(chain.pieces.end(), part.pieces.begin(), part.pieces.end());
    }
}

/// A point of a ring, counted in steps from its start.
grid_point corner_after(const run& ring, std::size_t steps) {
    return steps == 0 ? ring.start : ring.steps[steps - 1].to;
}

struct crossing {
    std::size_t exit = 0;
    std::size_t entry = 0;
    long size = std::numeric_limits<long>::max();
};

/// The shortest way from a point of one ring to a point of another, among a spread of each.
crossing shortest_crossing(const run& from, const run& to) {
    constexpr std::size_t most_tried = 32;
    const auto on_curve = [](const run& ring, std::size_t steps) {
        return steps == 0 || ring.steps[steps - 1].on_curve;
    };
    crossing best;
    for (std::size_t exit = 0; exit < from.steps.size(); exit += from.steps.size() / most_tried + 1) {
        for (std::size_t entry = 0; entry < to.steps.size(); entry += to.steps.size() / most_tried + 1) {
            const grid_point a = corner_after(from, exit);
            const grid_point b = corner_after(to, entry);
            const long size = std::max(std::abs(a.x - b.x), std::abs(a.y - b.y));
            if (size < best.size && on_curve(from, exit) && on_curve(to, entry)) best = {exit, entry, size};
        }
    }
    return best;
}

}  // namespace

std::vector<scene::contour> join_strokes(std::vector<scene::contour> strokes, double reach) {
    loose_ends ends(strokes, reach);
    std::vector<scene::contour> chains;
    for (std::size_t index = 0; index < strokes.size(); ++index) {
        if (!ends.take(index)) continue;
        scene::contour chain = std::move(strokes[index]);
        if (!chain.closed && !chain.pieces.empty()) {
            extend(chain, ends, strokes);
            scene::contour back = scene::reversed(chain);
            extend(back, ends, strokes);
            if (back.pieces.size() > chain.pieces.size()) chain = scene::reversed(back);
            chain.closed = chain.pieces.size() > 1 && distance(chain.start, scene::end_of(chain)) <= reach;
        }
        chains.push_back(std::move(chain));
    }
    return chains;
}

// The rings form a chain. On the way out each is followed as far as its bridge to the next; on the way back, the rest.
run bridge_rings(std::vector<run> rings) {
    constexpr std::size_t most_compared = 8;
    if (rings.empty()) return {};
    run first = rings.front();
    std::erase_if(rings, [](const run& ring) { return ring.steps.empty(); });
    if (rings.empty()) return first;
    std::vector<std::size_t> exits(rings.size());
    for (std::size_t index = 0; index + 1 < rings.size(); ++index) {
        crossing best;
        std::size_t nearest = index + 1;
        for (std::size_t other = index + 1; other < std::min(rings.size(), index + 1 + most_compared); ++other) {
            const crossing way = shortest_crossing(rings[index], rings[other]);
            if (way.size >= best.size) continue;
            best = way;
            nearest = other;
        }
        std::swap(rings[index + 1], rings[nearest]);
        rings[index + 1] = rotated(rings[index + 1], best.entry);
        exits[index] = best.exit;
    }
    run whole{.start = rings.front().start, .closed = true, .bulge_steps = rings.front().bulge_steps};
    const auto append = [&](std::span<const step> steps) {
        whole.steps.insert(whole.steps.end(), steps.begin(), steps.end());
    };
    const auto cross_to = [&](grid_point to) {
        if (to != corner_after(whole, whole.steps.size())) whole.steps.push_back({.to = to});
    };
    for (std::size_t index = 0; index < rings.size(); ++index) {
        cross_to(rings[index].start);
        append(std::span(rings[index].steps).first(exits[index]));
    }
    for (std::size_t index = rings.size(); index-- > 0;) {
        cross_to(corner_after(rings[index], exits[index]));
        append(std::span(rings[index].steps).subspan(exits[index]));
    }
    return whole;
}

}  // namespace emskit::codec::fit
