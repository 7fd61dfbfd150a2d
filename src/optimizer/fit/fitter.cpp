#include "optimizer/fit/fitter.hpp"

#include <algorithm>
#include <cstdlib>
#include <limits>
#include <utility>

namespace emskit::codec::fit {
namespace {

constexpr double unreachable = std::numeric_limits<double>::infinity();

/// A piece, and the node that it leaves.
struct link {
    std::size_t from = 0;
    const graph_piece* piece = nullptr;
};

/// The links of a path, in order. It is never empty.
using route = std::vector<link>;

/// What a code charges for each piece. A run that will be written backwards has its absolute point at the far end.
class piece_cost {
public:
    piece_cost(const run_code& code, bool closed, bool backwards)
        : code_(code), closed_(closed), backwards_(backwards) {
        if (code.kind != run_kind::circular) code_.arc_bits = code_.straight_bits = 0;
    }

    /// Whether the code has this kind of piece at all. Only those may be priced.
    [[nodiscard]] bool can_write(const graph_piece& piece) const noexcept {
        if (piece.control_count > 0) return code_.kind == run_kind::bezier;
        return piece.bulge == 0 || code_.kind == run_kind::circular;
    }

    [[nodiscard]] double operator()(grid_point from, const graph_piece& piece, grid_point to, bool first,
                                    bool last) const {
        if (piece.control_count > 0) return curve(from, piece, to, last);
        if (from == to || (closed_ && last && piece.bulge == 0 && code_.closes != closing::none)) return 0;
        const int bulge_bits = piece.bulge != 0 ? code_.arc_bits : code_.straight_bits;
        if ((backwards_ ? last : first) && code_.second_point_bits != 0) return bulge_bits + code_.second_point_bits;
        return bulge_bits + point(from, to);
    }

private:
    [[nodiscard]] double point(grid_point from, grid_point to) const {
        if (backwards_) std::swap(from, to);
        return !code_.reach || code_.reach->allows(from, to) ? code_.point_bits : unreachable;
    }

    [[nodiscard]] double curve(grid_point from, const graph_piece& piece, grid_point to, bool last) const {
        double bits = 0;
        for (const grid_point control : std::span(piece.controls).first(piece.control_count)) {
            bits += point(from, control);
            from = control;
        }
        return closed_ && last && code_.closes == closing::after_any ? bits : bits + point(from, to);
    }

    run_code code_;
    bool closed_;
    bool backwards_;
};

/// Shortest paths: from end to end of an open graph, or once round a closed one.
class shortest_paths {
public:
    explicit shortest_paths(const piece_graph& graph)
        : graph_(graph), costs_(graph.nodes.size()), links_(graph.nodes.size()) {}

    std::optional<route> across(const piece_cost& price) {
        std::ranges::fill(costs_, unreachable);
        const std::size_t count = graph_.nodes.size();
        const std::size_t last_sample = graph_.sample_count - 1;
        std::optional<std::size_t> end;
        for (std::size_t index = 0; index < count; ++index) {
            const graph_node& node = graph_.nodes[index];
            if (node.sample == 0) costs_[index] = node.error.penalty;
            if (costs_[index] == unreachable) continue;
            if (node.sample == last_sample && (!end || costs_[index] < costs_[*end])) end = index;
            for (const graph_piece& piece : node.pieces) {
                if (!price.can_write(piece)) continue;
                relax({index, &piece}, costs_[index], price, node.sample == 0,
                      graph_.nodes[piece.to].sample == last_sample);
            }
        }
        if (!end) return std::nullopt;
        return route_to(*end, 0);
    }

    std::optional<route> around(std::size_t start, const piece_cost& price) {
        std::ranges::fill(costs_, unreachable);
        const std::size_t count = graph_.nodes.size();
        const std::size_t origin = graph_.nodes[start].sample;
        const auto circuit = [&](std::size_t node) {
            const std::size_t sample = graph_.nodes[node].sample;
            return sample >= origin ? sample - origin : sample + graph_.sample_count - origin;
        };
        for (std::size_t offset = 0; offset < count; ++offset) {
            const std::size_t index = (start + offset) % count;
            const double cost = offset == 0 ? 0 : costs_[index];
            if (cost == unreachable) continue;
            const std::size_t here = circuit(index);
            for (const graph_piece& piece : graph_.nodes[index].pieces) {
                if (!price.can_write(piece)) continue;
                const bool last = piece.to == start;
                if (last || circuit(piece.to) > here) relax({index, &piece}, cost, price, offset == 0, last);
            }
        }
        if (costs_[start] == unreachable) return std::nullopt;
        return route_to(start, origin);
    }

private:
    void relax(link by, double cost, const piece_cost& price, bool first, bool last) {
        const graph_node& to = graph_.nodes[by.piece->to];
        cost += by.piece->penalty + to.error.penalty;
        if (cost >= costs_[by.piece->to]) return;
        cost += price(graph_.nodes[by.from].at, *by.piece, to.at, first, last);
        if (cost >= costs_[by.piece->to]) return;
        costs_[by.piece->to] = cost;
        links_[by.piece->to] = by;
    }

    [[nodiscard]] route route_to(std::size_t end, std::size_t first_sample) const {
        route found{links_[end]};
        while (graph_.nodes[found.back().from].sample != first_sample) found.push_back(links_[found.back().from]);
        std::ranges::reverse(found);
        return found;
    }

    const piece_graph& graph_;
    std::vector<double> costs_;
    std::vector<link> links_;  ///< By which each node is best reached.
};

fitted_run run_along(const piece_graph& graph, const route& links, int bulge_steps) {
    const graph_node& start = graph.nodes[links.front().from];
    fitted_run made;
    made.line = {.start = start.at, .closed = graph.closed, .bulge_steps = bulge_steps};
    if (!graph.closed) made.error = start.error;
    for (const auto [from, piece] : links) {
        const graph_node& to = graph.nodes[piece->to];
        made.error += to.error;
        made.error += {piece->penalty, piece->deviation};
        for (const grid_point control : std::span(piece->controls).first(piece->control_count)) {
            made.line.steps.push_back({.to = control, .on_curve = false});
        }
        if (piece->control_count > 0 || to.at != graph.nodes[from].at) made.line.steps.push_back({to.at, piece->bulge});
    }
    return made;
}

/// The nodes at which to try starting a closed outline. They are taken from a first shortest path around it.
/// One is the end of the longest straight piece, which a format may then supply as the closing edge. The other is the
/// start of the longest piece, which suits a code whose second point is absolute.
std::vector<std::size_t> ring_starts(const piece_graph& graph, shortest_paths& paths, run_code code) {
    code.reach.reset();
    code.closes = closing::none;
    const piece_cost price(code, true, false);
    const auto corner = std::ranges::find_if(graph.nodes, &graph_node::corner);
    const auto first = paths.around(corner == graph.nodes.end() ? 0 : corner - graph.nodes.begin(), price);
    if (!first) return {};
    const route circuit = paths.around((*first)[first->size() / 2].from, price).value_or(*first);
    const auto size_of = [&](const link& by) {
        const grid_point from = graph.nodes[by.from].at;
        const grid_point to = graph.nodes[by.piece->to].at;
        return std::max(std::abs(to.x - from.x), std::abs(to.y - from.y));
    };
    const auto straight_size = [&](const link& by) {
        return by.piece->bulge == 0 && by.piece->control_count == 0 ? size_of(by) : -1;
    };
    std::vector<std::size_t> starts{std::ranges::max(circuit, {}, straight_size).piece->to};
    if (const std::size_t other = std::ranges::max(circuit, {}, size_of).from; other != starts[0])
        starts.push_back(other);
    return starts;
}

/// The routes that are worth pricing for a code.
std::vector<route> routes_for(const run_code& code, shortest_paths& paths, std::span<const std::size_t> starts,
                              bool closed, bool may_reverse) {
    std::vector<route> found;
    const auto keep = [&](std::optional<route> links) {
        if (links) found.push_back(std::move(*links));
    };
    for (const std::size_t start : starts) keep(paths.around(start, piece_cost(code, true, false)));
    if (!closed) keep(paths.across(piece_cost(code, false, false)));
    if (!closed && may_reverse && code.second_point_bits != 0) keep(paths.across(piece_cost(code, false, true)));
    return found;
}

/// About what a code would charge for a run, if the steps that it cannot reach were cut up.
int likely_bits(const run& line, const run_code& code) {
    const bool circular = code.kind == run_kind::circular;
    int total = code.fixed_bits;
    int dearest = 0;
    int second_dearest = 0;
    grid_point from = line.start;
    for (const step& next : line.steps) {
        const auto parts = [](int by, int least) { return (std::abs(by) - least - 1) / -least; };
        const int count = !code.reach ? 1
                                      : std::max({parts(next.to.x - from.x, std::min(code.reach->least.x, -1)),
                                                  parts(next.to.y - from.y, std::min(code.reach->least.y, -1)), 1});
        const int bulge_bits = next.bulge != 0 ? code.arc_bits : code.straight_bits;
        const int bits = count * (code.point_bits + (circular ? bulge_bits : 0));
        total += bits;
        second_dearest = std::max(second_dearest, std::min(dearest, bits));
        dearest = std::max(dearest, bits);
        from = next.to;
    }
    if (line.closed && code.closes != closing::none) total -= std::exchange(dearest, second_dearest);
    return total - (code.second_point_bits != 0 ? std::max(dearest - code.second_point_bits, 0) : 0);
}

/// Whether a search with this code might beat what another of its kind has found.
bool is_promising(const run_code& code, const fitted_run& found, std::span<const run_code> codes) {
    constexpr double margin = 1.1;
    return code.kind != codes[found.code].kind ||
           likely_bits(found.line, code) <= margin * found.bits + found.error.penalty / 4;
}

/// Gives the run its cheapest code and form. An anchored run keeps its start and its direction.
bool price_run(fitted_run& made, std::span<const run_code> codes, bool anchored) {
    std::optional<coded_run> form;
    if (!anchored) form = cheapest_form(made.line, codes);
    for (std::size_t code = 0; anchored && code < codes.size(); ++code) {
        const std::optional<int> bits = bits_of(made.line, codes[code]);
        if (bits && (!form || *bits < form->bits)) form = coded_run{made.line, code, *bits};
    }
    if (form) static_cast<coded_run&>(made) = std::move(*form);
    return form.has_value();
}

}  // namespace

fitter::fitter(const sampled_outline& wanted, const lattice& grid, const piece_options& options)
    : graph_(make_piece_graph(wanted, grid, options)), options_(options) {}

std::optional<fitted_run> fitter::best(std::span<const run_code> codes) const {
    const bool anchored = options_.start.has_value();
    std::optional<fitted_run> found;
    const auto offer = [&](fitted_run made) {
        if (price_run(made, codes, anchored) && (!found || made.cost() < found->cost())) found = std::move(made);
    };
    if (graph_.sample_count == 1) {
        const graph_node& dot = graph_.nodes.front();
        offer({{.line = {.start = dot.at, .bulge_steps = options_.bulge_steps}}, dot.error});
        return found;
    }
    shortest_paths paths(graph_);
    std::vector<std::size_t> starts;
    if (graph_.closed && anchored) starts = {0};
    std::optional<run_kind> kind_of_starts;
    for (const run_code& code : codes) {
        if (found && !anchored && !is_promising(code, *found, codes)) continue;
        if (graph_.closed && !anchored && kind_of_starts != code.kind) starts = ring_starts(graph_, paths, code);
        kind_of_starts = code.kind;
        for (const route& links : routes_for(code, paths, starts, graph_.closed, !anchored)) {
            offer(run_along(graph_, links, options_.bulge_steps));
        }
    }
    return found;
}

}  // namespace emskit::codec::fit
