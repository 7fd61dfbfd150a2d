#include "optimizer/fit/run.hpp"

#include <algorithm>
#include <cstdlib>

namespace emskit::codec::fit {
namespace {

bool supplies_last_point(const run& line, const run_code& code) {
    if (!line.closed || line.steps.empty() || code.closes == closing::none || line.steps.back().bulge != 0)
        return false;
    const std::size_t count = line.steps.size();
    return code.closes == closing::after_any || count == 1 || line.steps[count - 2].on_curve;
}

bool needs_second_point(const run_code& code) { return code.kind == run_kind::circular || !code.has_dots; }

std::optional<int> step_bits(grid_point from, const step& next, bool is_first, const run_code& code) {
    if (next.bulge != 0 && code.kind != run_kind::circular) return std::nullopt;
    if (!next.on_curve && code.kind != run_kind::bezier) return std::nullopt;
    const int bulge_bits = code.kind != run_kind::circular ? 0 : next.bulge != 0 ? code.arc_bits : code.straight_bits;
    if (is_first && code.second_point_bits != 0) return bulge_bits + code.second_point_bits;
    if (code.reach && !code.reach->allows(from, next.to)) return std::nullopt;
    return bulge_bits + code.point_bits;
}

/// Where a closed run might begin: just after a long straight, which may go unwritten, or before any long step.
std::vector<std::size_t> likely_starts(const run& ring) {
    constexpr std::size_t most_tried = 3;
    struct edge {
        int rank;
        std::size_t index;
        auto operator<=>(const edge&) const = default;
    };
    std::vector<edge> after_straight;
    std::vector<edge> before_any;
    step before{.to = ring.start};
    for (std::size_t index = 0; index < ring.steps.size(); before = ring.steps[index++]) {
        const step& next = ring.steps[index];
        if (!before.on_curve || !next.on_curve) continue;
        const int size = std::max(std::abs(next.to.x - before.to.x), std::abs(next.to.y - before.to.y));
        before_any.push_back({-size, index});
        if (next.bulge == 0) after_straight.push_back({-size, index + 1});
    }
    std::vector<std::size_t> starts;
    for (std::vector<edge>* edges : {&after_straight, &before_any}) {
        std::ranges::sort(*edges);
        edges->resize(std::min(edges->size(), most_tried));
        for (const edge& each : *edges) starts.push_back(each.index % ring.steps.size());
    }
    std::ranges::sort(starts);
    starts.erase(std::unique(starts.begin(), starts.end()), starts.end());
    return starts;
}

}  // namespace

std::vector<step> written_steps(const run& line, const run_code& code) {
    std::vector<step> steps = line.steps;
    if (supplies_last_point(line, code)) steps.pop_back();
    if (steps.empty() && needs_second_point(code)) steps.push_back({.to = line.start});
    return steps;
}

std::optional<int> bits_of(const run& line, const run_code& code) {
    if (code.closes != closing::none && !line.closed && line.steps.size() > 1) return std::nullopt;
    const std::size_t count = line.steps.size() - (supplies_last_point(line, code) ? 1 : 0);
    int total = code.fixed_bits;
    if (count == 0 && needs_second_point(code))
        total += step_bits(line.start, {.to = line.start}, true, code).value_or(0);
    grid_point from = line.start;
    for (std::size_t index = 0; index < count; from = line.steps[index++].to) {
        const std::optional<int> bits = step_bits(from, line.steps[index], index == 0, code);
        if (!bits) return std::nullopt;
        total += *bits;
    }
    return total;
}

std::optional<coded_run> cheapest_form(const run& line, std::span<const run_code> codes, bool may_reverse) {
    std::optional<coded_run> best;
    const auto price = [&](const run& form) {
        for (std::size_t code = 0; code < codes.size(); ++code) {
            const std::optional<int> bits = bits_of(form, codes[code]);
            if (bits && (!best || *bits < best->bits)) best = coded_run{form, code, *bits};
        }
    };
    const auto price_from_each_start = [&](const run& form) {
        price(form);
        if (!form.closed) return;
        for (const std::size_t start : likely_starts(form)) {
            if (start != 0) price(rotated(form, start));
        }
    };
    price_from_each_start(line);
    if (may_reverse) price_from_each_start(reversed(line));
    return best;
}

run reversed(const run& line) {
    if (line.steps.empty()) return line;
    run back{.start = line.steps.back().to, .closed = line.closed, .bulge_steps = line.bulge_steps};
    back.steps.reserve(line.steps.size());
    for (std::size_t index = line.steps.size(); index-- > 0;) {
        const step before = index > 0 ? line.steps[index - 1] : step{.to = line.start};
        back.steps.push_back({.to = before.to, .bulge = -line.steps[index].bulge, .on_curve = before.on_curve});
    }
    return back;
}

run rotated(const run& ring, std::size_t steps) {
    run turned = ring;
    if (steps == 0) return turned;
    turned.start = ring.steps[steps - 1].to;
    std::ranges::rotate(turned.steps, turned.steps.begin() + static_cast<std::ptrdiff_t>(steps));
    return turned;
}

scene::contour to_contour(const run& line, const lattice& grid) {
    scene::contour made{.start = grid[line.start], .closed = line.closed};
    std::vector<scene::point> controls;
    for (const step& next : line.steps) {
        const scene::point at = grid[next.to];
        if (!next.on_curve) {
            controls.push_back(at);
            continue;
        }
        if (controls.size() == 2) {
            made.pieces.emplace_back(scene::cubic_to{controls[0], controls[1], at});
        } else if (controls.size() == 1) {
            made.pieces.emplace_back(scene::quadratic_to{controls[0], at});
        } else if (next.bulge != 0) {
            made.pieces.emplace_back(scene::arc_to{next.bulge / (2.0 * line.bulge_steps), at});
        } else {
            made.pieces.emplace_back(scene::line_to{at});
        }
        controls.clear();
    }
    return made;
}

}  // namespace emskit::codec::fit
