#include "optimizer/fit/piece_graph.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <span>

#include "optimizer/fit/curves.hpp"
#include "optimizer/fit/penalty.hpp"

namespace emskit::codec::fit {
namespace {

/// The most samples that one piece may span. This keeps the time linear in the number of samples.
constexpr std::size_t longest_span = 128;

struct ranked_point {
    double rank;
    grid_point at;
    auto operator<=>(const ranked_point&) const = default;
};

/// The lattice points around a sample, best first. On a smooth stretch a point may slide along the outline.
std::vector<ranked_point> points_around(const sample& wanted, const lattice& grid) {
    constexpr double smooth_slide_weight = 0.125;
    const double slide_weight = wanted.kind == sample_kind::corner ? 1 : smooth_slide_weight;
    const grid_point middle = grid.nearest(wanted.at);
    std::vector<ranked_point> cells;
    for (int y = std::max(middle.y - 1, 0); y <= std::min(middle.y + 1, grid.y.size() - 1); ++y) {
        for (int x = std::max(middle.x - 1, 0); x <= std::min(middle.x + 1, grid.x.size() - 1); ++x) {
            const scene::point off = grid[{x, y}] - wanted.at;
            const double along = dot(off, wanted.tangent);
            const double aside = cross(off, wanted.tangent);
            cells.push_back({std::sqrt(aside * aside + slide_weight * along * along), {x, y}});
        }
    }
    std::ranges::sort(cells);
    return cells;
}

fit_error node_error(const sample& wanted, scene::point at) {
    if (wanted.kind == sample_kind::corner) {
        const double moved = distance(wanted.at, at);
        return {corner_penalty(wanted, moved), visible_part(wanted, moved)};
    }
    const double aside = std::abs(cross(at - wanted.at, wanted.tangent));
    return {aside > wanted.allowed ? corner_penalty(wanted, aside) : 0, visible_part(wanted, aside)};
}

double half_spacing(const axis& lines, double position) {
    const int line = lines.before(position);
    return (lines[line + 1] - lines[line]) / 2;
}

class graph_builder {
public:
    graph_builder(const sampled_outline& wanted, const lattice& grid, const piece_options& options)
        : grid_(grid), options_(options), tolerance_(wanted.tolerance), samples_(wanted.samples) {
        graph_.sample_count = samples_.size();
        graph_.closed = wanted.closed;
        for (std::size_t index = 0; index < graph_.sample_count; ++index) add_nodes(index);
        first_nodes_.push_back(graph_.nodes.size());
        // A closed outline goes on into a second circuit, so that every stretch is one span of samples.
        if (wanted.closed) {
            const auto circuit = std::span(wanted.samples).first(std::min(longest_span, graph_.sample_count));
            samples_.insert(samples_.end(), circuit.begin(), circuit.end());
        }
        for (std::size_t index = 0; index < samples_.size(); ++index) add_measures(index);
    }

    piece_graph build() && {
        for (std::size_t first = 0; first < graph_.sample_count; ++first) {
            const std::size_t last =
                std::min({first + longest_span, first + graph_.sample_count - 1, samples_.size() - 1});
            add_arcs_from(first, last);
            if (options_.bezier && may_end_at(first, 2)) add_curves_from(first, last);
        }
        return std::move(graph_);
    }

private:
    struct stretch {
        std::size_t first;
        std::size_t last;
    };

    /// What is known of a sample, and of the interval that follows it.
    struct measures {
        double limit;  ///< The largest error accepted here. It is raised where the lattice is coarse.
        double inverse_allowed;
        double along;           ///< The length of the outline up to here.
        double straight_along;  ///< The straight part of that length, weighted by salience.
        interval_price price;
    };

    void add_nodes(std::size_t index) {
        const sample& wanted = samples_[index];
        const bool corner = wanted.kind == sample_kind::corner;
        first_nodes_.push_back(graph_.nodes.size());
        std::vector<ranked_point> cells = points_around(wanted, grid_);
        if (index == 0 && options_.start) cells = {{0, *options_.start}};
        const std::size_t most = wanted.kind == sample_kind::smooth ? 2 : 4;
        const double reach = wanted.allowed * (corner ? corner_reach : 1);
        for (std::size_t rank = 0; rank < std::min(most, cells.size()); ++rank) {
            constexpr double tie = 1.05;
            if (cells[rank].rank > std::max(reach, tie * cells.front().rank)) break;
            const grid_point at = cells[rank].at;
            graph_.nodes.push_back(
                {.at = at, .sample = index, .error = node_error(wanted, grid_[at]), .corner = corner});
        }
    }

    void add_measures(std::size_t index) {
        constexpr double margin = 1.05;
        const sample& here = samples_[index];
        const double coarseness = std::max(half_spacing(grid_.x, here.at.x), half_spacing(grid_.y, here.at.y));
        measures made{.limit = margin * std::max(here.allowed, coarseness),
                      .inverse_allowed = 1 / here.allowed,
                      .along = 0,
                      .straight_along = 0,
                      .price = {here, samples_[std::min(index + 1, samples_.size() - 1)], tolerance_}};
        if (index > 0) {
            const sample& before = samples_[index - 1];
            const double straight = before.onward == edge_kind::curved ? 0 : before.gap * before.salience;
            made.along = measures_.back().along + before.gap;
            made.straight_along = measures_.back().straight_along + straight;
        }
        measures_.push_back(made);
    }

    /// Whether a piece may start or end at a sample: at any corner or joint, and at every `stride`th smooth one.
    [[nodiscard]] bool may_end_at(std::size_t index, std::size_t stride) const {
        return samples_[index].kind != sample_kind::smooth || index % graph_.sample_count % stride == 0;
    }

    /// Calls `add(from, to)` with each pair of nodes, of the best `most` at each end.
    template <class Add>
    void for_each_pair(stretch over, std::size_t most, const Add& add) {
        const std::size_t last = over.last % graph_.sample_count;
        const std::size_t from_end = std::min(first_nodes_[over.first + 1], first_nodes_[over.first] + most);
        const std::size_t to_end = std::min(first_nodes_[last + 1], first_nodes_[last] + most);
        for (std::size_t from = first_nodes_[over.first]; from < from_end; ++from) {
            for (std::size_t to = first_nodes_[last]; to < to_end; ++to) {
                add(graph_.nodes[from], static_cast<std::uint32_t>(to));
            }
        }
    }

    /// The penalty for tangents that differ from the outline's at the ends of a piece. A short piece's own direction
    /// hardly shows, so a short straight one pays instead for how far the outline turns between its ends.
    [[nodiscard]] double kinks(stretch over, const piece_shape& shape) const {
        const sample& first = samples_[over.first];
        const sample& last = samples_[over.last];
        const double shown = std::min(shape.chord / tolerance_ / 4, 1.0);
        const double own = kink_penalty(first, shape.first_tangent) + kink_penalty(last, shape.last_tangent);
        const bool skips_turn = shape.curvature == 0 && last.kind != sample_kind::corner;
        return std::lerp(skips_turn ? 2 * kink_penalty(first, last.tangent) : 0, own, shown);
    }

    /// The piece, priced, unless it strays too far. `error_at` gives the signed distance of a sample from it.
    template <class Error>
    [[nodiscard]] std::optional<graph_piece> priced(graph_piece piece, stretch over, const piece_shape& shape,
                                                    const Error& error_at) const {
        double penalty = 0;
        double deviation = 0;
        double before = error_at(over.first) * measures_[over.first].inverse_allowed;
        for (std::size_t index = over.first + 1; index <= over.last; ++index) {
            const double error = error_at(index);
            if (index < over.last) {
                if (std::abs(error) > measures_[index].limit) return std::nullopt;
                deviation = std::max(deviation, visible_part(samples_[index], std::abs(error)));
            }
            const double share = error * measures_[index].inverse_allowed;
            penalty += measures_[index - 1].price(before, share);
            before = share;
        }
        const double straight = measures_[over.last].straight_along - measures_[over.first].straight_along;
        penalty += bow_penalty(shape.curvature * straight * straight / 8, tolerance_) + kinks(over, shape);
        piece.penalty = static_cast<float>(penalty);
        piece.deviation = static_cast<float>(deviation);
        return piece;
    }

    [[nodiscard]] std::optional<graph_piece> arc(const graph_node& from, std::uint32_t to, stretch over, int bulge,
                                                 std::size_t middle) const {
        const double ratio = bulge == 0 ? 0 : bulge / (2.0 * options_.bulge_steps);
        const arc_distance from_arc(grid_[from.at], grid_[graph_.nodes[to].at], ratio);
        if (middle != over.first && std::abs(from_arc(samples_[middle].at)) > measures_[middle].limit)
            return std::nullopt;
        // The end samples are shared with the neighbouring pieces, so only their sideways distance counts.
        return priced({.to = to, .bulge = static_cast<std::int8_t>(bulge)}, over, from_arc.shape(),
                      [&](std::size_t index) {
                          const scene::point p = samples_[index].at;
                          return index == over.first || index == over.last ? from_arc.across(p) : from_arc(p);
                      });
    }

    /// The straight piece, and the better of the two arcs that pass nearest to the middle sample.
    void add_arcs(graph_node& from, std::uint32_t to, stretch over, std::size_t middle) {
        std::optional<graph_piece> best = arc(from, to, over, 0, middle);
        if (best) from.pieces.push_back(*best);
        const grid_point end = graph_.nodes[to].at;
        const int most = options_.bulge_steps;
        if (most == 0 || middle == over.first || from.at == end) return;
        const double ideal =
            2 * most * std::clamp(bulge_through(grid_[from.at], samples_[middle].at, grid_[end]), -1.0, 1.0);
        const int lower = std::clamp(static_cast<int>(std::floor(ideal)), -most, most - 1);
        for (const int bulge : {lower, lower + 1}) {
            const auto piece = bulge == 0 ? std::nullopt : arc(from, to, over, bulge, middle);
            if (piece && (!best || piece->penalty < best->penalty)) best = piece;
        }
        if (best && best->bulge != 0) from.pieces.push_back(*best);
    }

    /// The sample that an arc is fitted through: near the middle, with a small tolerance. `first` if there is none.
    [[nodiscard]] std::size_t middle_sample(stretch over) const {
        std::size_t middle = over.first;
        double most = 0;
        for (std::size_t index = over.first + 1; index < over.last; ++index) {
            const measures& here = measures_[index];
            const double weight = (here.along - measures_[over.first].along) *
                                  (measures_[over.last].along - here.along) * here.inverse_allowed;
            if (weight <= most) continue;
            most = weight;
            middle = index;
        }
        return middle;
    }

    /// The worst error within a stretch, as a share of its limit.
    template <class Error>
    [[nodiscard]] double relative_error(stretch over, const Error& error_at) const {
        double worst = 0;
        for (std::size_t index = over.first + 1; index < over.last; ++index) {
            worst = std::max(worst, std::abs(error_at(index)) / measures_[index].limit);
        }
        return worst;
    }

    void add_arcs_from(std::size_t first, std::size_t last) {
        // The ideal arc is tried first, with its ends off the lattice. If its error is this many times the limit, no
        // arc on the lattice will fit. If it is twice that, no longer stretch will fit either.
        constexpr double pruning_ratio = 1.6;
        constexpr std::size_t dense_span = 16;
        for (stretch over{first, first + 1}; over.last <= last; ++over.last) {
            const std::size_t stride = std::bit_ceil((over.last - first - 1) / dense_span + 1);
            if (!may_end_at(first, stride)) return;
            if (!may_end_at(over.last, stride)) continue;
            const std::size_t middle = middle_sample(over);
            const scene::point from = samples_[first].at;
            const scene::point to = samples_[over.last].at;
            const double bulge = options_.bulge_steps == 0 ? 0 : bulge_through(from, samples_[middle].at, to);
            const arc_distance free_arc(from, to, std::clamp(bulge, -0.5, 0.5));
            const double worst = relative_error(over, [&](std::size_t index) { return free_arc(samples_[index].at); });
            if (worst > 2 * pruning_ratio) return;
            if (worst > pruning_ratio) continue;
            for_each_pair(over, longest_span,
                          [&](graph_node& node, std::uint32_t end) { add_arcs(node, end, over, middle); });
        }
    }

    void add_curve(graph_node& from, std::uint32_t to, stretch over, const bezier_fit& fit) {
        constexpr double compensation = 0.75;  // how far one control point makes up for the other's rounding
        bezier curve = fit.curve;
        curve.from = grid_[from.at];
        curve.to = grid_[graph_.nodes[to].at];
        graph_piece piece{.to = to, .control_count = static_cast<std::uint8_t>(curve.control_count)};
        piece.controls[0] = grid_.nearest(curve.controls[0]);
        const scene::point rounding = grid_[piece.controls[0]] - curve.controls[0];
        piece.controls[1] = grid_.nearest(curve.controls[1] - compensation * rounding);
        curve.controls = {grid_[piece.controls[0]], grid_[piece.controls[1]]};
        const auto error_at = [&](std::size_t index) {
            const sample& wanted = samples_[index];
            if (index == over.first) return cross(wanted.at - curve.from, wanted.tangent);
            if (index == over.last) return cross(wanted.at - curve.to, samples_[index - 1].tangent);
            double t = fit.parameters[index - over.first];
            return curve.distance_near(wanted.at, t);
        };
        if (const auto made = priced(piece, over, curve.shape(), error_at)) from.pieces.push_back(*made);
    }

    /// False if no curve with so many control points follows the stretch.
    bool add_curves(stretch over, int control_count) {
        const bezier_fit fit =
            fit_bezier(std::span(samples_).subspan(over.first, over.last - over.first + 1), control_count);
        const auto error_at = [&](std::size_t index) {
            double t = fit.parameters[index - over.first];
            return fit.curve.distance_near(samples_[index].at, t);
        };
        if (relative_error(over, error_at) > 1) return false;
        for_each_pair(over, 2, [&](graph_node& node, std::uint32_t end) { add_curve(node, end, over, fit); });
        return true;
    }

    void add_curves_from(std::size_t first, std::size_t last) {
        constexpr std::size_t dense_span = 8;
        bool quadratics_fit = true;
        for (stretch over{first, first + 2}; over.last <= last; ++over.last) {
            const std::size_t stride = 2 * std::bit_ceil((over.last - first - 1) / dense_span + 1);
            if (!may_end_at(first, stride)) return;
            const double straight = measures_[over.last].straight_along - measures_[first].straight_along;
            const double whole = measures_[over.last].along - measures_[first].along;
            if (!may_end_at(over.last, stride) || straight > whole / 2) continue;
            quadratics_fit = quadratics_fit && add_curves(over, 1);
            // With fewer samples than this a cubic could pass through them all and go anywhere between.
            if (over.last - first >= 4 && !add_curves(over, 2)) return;
        }
    }

    const lattice& grid_;
    const piece_options& options_;
    double tolerance_;
    std::vector<sample> samples_;
    std::vector<measures> measures_;
    std::vector<std::size_t> first_nodes_;  ///< Of each sample, and then the number of nodes.
    piece_graph graph_;
};

}  // namespace

piece_graph make_piece_graph(const sampled_outline& wanted, const lattice& grid, const piece_options& options) {
    return graph_builder(wanted, grid, options).build();
}

}  // namespace emskit::codec::fit
