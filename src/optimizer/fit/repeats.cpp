#include "optimizer/fit/repeats.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <numeric>
#include <optional>

#include "scene/flatten.hpp"

namespace emskit::codec::fit {
namespace {

/// What stays the same when an outline is moved, turned or mirrored, and enough of its points to compare it by.
struct signature {
    scene::point center;
    double spread = 0;  ///< The root of the mean square distance from the centre.
    double perimeter = 0;
    std::vector<scene::point> chain;  ///< About the centre.
};

signature signature_of(const sampled_outline& outline) {
    signature made{.chain = points_of(outline)};
    if (outline.closed || made.chain.size() == 1) made.chain.push_back(made.chain.front());
    scene::point sum;
    for (std::size_t index = 1; index < made.chain.size(); ++index) {
        const double edge = distance(made.chain[index - 1], made.chain[index]);
        made.perimeter += edge;
        sum = sum + edge * lerp(made.chain[index - 1], made.chain[index], 0.5);
    }
    made.center = made.perimeter > 0 ? sum / made.perimeter : made.chain.front();
    for (scene::point& each : made.chain) each = each - made.center;
    double squares = 0;
    for (std::size_t index = 1; index < made.chain.size(); ++index) {
        const scene::point a = made.chain[index - 1];
        const scene::point b = made.chain[index];
        squares += distance(a, b) * (dot(a, a) + dot(a, b) + dot(b, b)) / 3;
    }
    made.spread = made.perimeter > 0 ? std::sqrt(squares / made.perimeter) : 0;
    return made;
}

/// Whether a spread of one outline's points, once mapped, all lie near the other.
bool lies_on(const signature& one, const scene::matrix& map, const signature& other, double reach) {
    constexpr std::size_t probes = 24;
    for (std::size_t index = 0; index < one.chain.size(); index += one.chain.size() / probes + 1) {
        const scene::point p = map * one.chain[index];
        const auto is_near = [&](scene::point a, scene::point b) {
            const scene::point off = p - nearest_on_edge(p, a, b);
            return dot(off, off) <= reach * reach;
        };
        if (std::ranges::adjacent_find(other.chain, is_near) == other.chain.end()) return false;
    }
    return true;
}

/// Each way to mirror and turn, the plainest first.
std::vector<repeat> orientations(double angle_step) {
    std::vector<repeat> all{{}, {.mirrored = true}, {.mirrored = true, .angle = scene::half_turn}};
    const auto steps = static_cast<int>(std::lround(scene::half_turn / angle_step));
    for (const bool mirrored : {false, true}) {
        if (!mirrored) all.push_back({.angle = scene::half_turn});
        for (int step = 1; step < steps; ++step) {
            for (const int sign : {1, -1}) all.push_back({.mirrored = mirrored, .angle = sign * step * angle_step});
        }
    }
    return all;
}

struct matcher {
    std::vector<repeat> ways;
    std::vector<scene::matrix> maps;

    explicit matcher(double angle_step) : ways(orientations(angle_step)) {
        for (const repeat& way : ways) maps.push_back(to_matrix(way));
    }

    /// The rank among `ways` of the first that makes the copy from the original.
    [[nodiscard]] std::optional<std::size_t> match(const signature& original, const signature& copy,
                                                   double reach) const {
        constexpr double length_slack = 0.08;
        if (std::abs(original.perimeter - copy.perimeter) > reach + length_slack * copy.perimeter) return std::nullopt;
        for (std::size_t rank = 0; rank < maps.size(); ++rank) {
            const scene::matrix& map = maps[rank];
            const scene::matrix back{map.a, map.c, map.b, map.d};
            if (lies_on(original, map, copy, reach) && lies_on(copy, back, original, reach)) return rank;
        }
        return std::nullopt;
    }
};

/// Longest runs of evenly spaced values, taken greedily from a rising list: the end of each.
std::size_t even_run_end(std::span<const double> values, std::size_t first, double tolerance, std::size_t most) {
    std::size_t end = std::min(first + 2, values.size());
    const auto is_even = [&](std::size_t last) {
        const double pitch = (values[last] - values[first]) / static_cast<double>(last - first);
        for (std::size_t index = first + 1; index < last; ++index) {
            if (std::abs(values[first] + pitch * static_cast<double>(index - first) - values[index]) > tolerance)
                return false;
        }
        return true;
    };
    while (end < values.size() && end - first < most && is_even(end)) ++end;
    return end;
}

/// Sorts the arrays into bands by `band`, and joins those of a band that lie evenly along `along` into one each.
template <class Band, class Along, class Join>
std::vector<array> join_even_runs(std::vector<array> parts, const Band& band, const Along& along, const Join& join,
                                  double tolerance, int max_count) {
    const auto same_band = [&](const array& a, const array& b) {
        const auto first = band(a);
        return std::ranges::equal(first, band(b), [&](double p, double q) { return std::abs(p - q) <= tolerance; });
    };
    const auto rounded_band = [&](const array& part) {
        auto key = band(part);
        for (double& each : key) each = std::round(each / tolerance);
        return key;
    };
    std::ranges::stable_sort(parts, {}, rounded_band);
    std::vector<array> joined;
    for (auto first = parts.begin(); first != parts.end();) {
        const auto end =
            std::find_if_not(first + 1, parts.end(), [&](const array& part) { return same_band(*first, part); });
        const std::span<array> members(first, end);
        std::ranges::stable_sort(members, {}, along);
        std::vector<double> values;
        for (const array& part : members) values.push_back(along(part));
        for (std::size_t index = 0; index < values.size();) {
            const std::size_t stop = even_run_end(values, index, tolerance, static_cast<std::size_t>(max_count));
            array whole = members[index];
            for (const array& part : members.subspan(index + 1, stop - index - 1)) {
                whole.members.insert(whole.members.end(), part.members.begin(), part.members.end());
            }
            const auto count = static_cast<int>(stop - index);
            join(whole, count, (values[stop - 1] - values[index]) / std::max(count - 1, 1));
            joined.push_back(std::move(whole));
            index = stop;
        }
        first = end;
    }
    return joined;
}

}  // namespace

scene::matrix to_matrix(const repeat& copy) {
    return scene::translation(copy.to) * scene::rotation(copy.angle) * scene::scaling(copy.mirrored ? -1 : 1, 1) *
           scene::translation(-copy.from);
}

std::vector<std::vector<repeat>> find_repeats(std::span<const sampled_outline* const> outlines, double angle_step) {
    constexpr std::size_t most_compared = 16;  // of each size, so that the time stays linear in the outlines
    constexpr std::size_t most_kept = 4;
    const matcher compare(angle_step);
    double bucket_width = 0;
    for (const sampled_outline* outline : outlines)
        bucket_width = std::max(bucket_width, outline ? outline->tolerance / 2 : 0);
    std::vector<signature> signatures(outlines.size());
    std::map<long, std::vector<std::size_t>> by_spread;
    std::vector<std::vector<repeat>> found(outlines.size());
    for (std::size_t index = 0; index < outlines.size(); ++index) {
        if (!outlines[index]) continue;
        const signature& copy = signatures[index] = signature_of(*outlines[index]);
        const double reach = outlines[index]->tolerance / 2;
        const long bucket = std::lround(copy.spread / bucket_width);
        std::vector<std::array<std::size_t, 2>> matches;  // the way's rank, and how far back the original is
        for (const long near : {bucket - 1, bucket, bucket + 1}) {
            const std::span<const std::size_t> peers = by_spread[near];
            for (const std::size_t peer : peers.last(std::min(peers.size(), most_compared))) {
                if (outlines[peer]->closed != outlines[index]->closed) continue;
                if (std::abs(signatures[peer].spread - copy.spread) > reach / 2) continue;
                if (const auto rank = compare.match(signatures[peer], copy, reach))
                    matches.push_back({*rank, index - peer});
            }
        }
        std::ranges::sort(matches);
        matches.resize(std::min(matches.size(), most_kept));
        for (const auto [rank, back] : matches) {
            const repeat& way = compare.ways[rank];
            found[index].push_back(
                {index - back, way.mirrored, way.angle, signatures[index - back].center, copy.center});
        }
        by_spread[bucket].push_back(index);
    }
    return found;
}

std::vector<array> find_arrays(std::span<const scene::point> places, double tolerance, int max_count) {
    std::vector<array> singles;
    singles.reserve(places.size());
    for (std::size_t index = 0; index < places.size(); ++index) singles.push_back({.members = {index}});
    const auto x_of = [&](const array& part) { return places[part.members.front()].x; };
    const auto y_of = [&](const array& part) { return places[part.members.front()].y; };
    std::vector<array> rows = join_even_runs(
        std::move(singles), [&](const array& part) { return std::array{y_of(part)}; }, x_of,
        [](array& whole, int count, double pitch) {
            whole.columns = count;
            whole.pitch.x = pitch;
        },
        tolerance, max_count);
    return join_even_runs(
        std::move(rows),
        [&](const array& row) {
            return std::array{2 * tolerance * row.columns, x_of(row), places[row.members.back()].x};
        },
        y_of,
        [](array& whole, int count, double pitch) {
            whole.rows = count;
            whole.pitch.y = pitch;
        },
        tolerance, max_count);
}

}  // namespace emskit::codec::fit
