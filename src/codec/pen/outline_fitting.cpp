#include "codec/pen/outline_fitting.hpp"

#include <algorithm>

#include "codec/common/bulge.hpp"
#include "optimizer/fit/fitter.hpp"
#include "optimizer/fit/join.hpp"
#include "scene/flatten.hpp"
#include "scene/geometry/polyline.hpp"
#include "scene/path.hpp"

namespace emskit::pen {

namespace {

namespace fit = codec::fit;

/// The fitter's codes for some of the modes, and what each stands for.
struct code_book {
    std::vector<fit::run_code> codes;
    std::vector<std::pair<run_form, std::size_t>> meanings;

    void add(const line_terms& terms, std::size_t mode, bool filled) {
        const line_mode& chosen = terms.modes[mode];
        const field_widths later = chosen.steps.value_or(terms.global);
        fit::run_code code{.point_bits = later.x + later.y,
                           .closes = filled ? fit::closing::after_straight : fit::closing::none,
                           .has_dots = terms.lone_points};
        if (chosen.steps) {
            const fit::grid_point most{largest_step(later.x), largest_step(later.y)};
            code.reach = {{-most.x, -most.y}, most};
        }
        const int head = terms.element_bits + chosen.head_bits + terms.global.x + terms.global.y;
        const auto add_form = [&](run_form form, int extra_bits, int arc_bits, int straight_bits) {
            code.kind = form == run_form::polyline ? fit::run_kind::polyline : fit::run_kind::circular;
            code.fixed_bits = head + extra_bits;
            code.arc_bits = arc_bits;
            code.straight_bits = straight_bits;
            codes.push_back(code);
            meanings.emplace_back(form, mode);
        };
        const int bulge = terms.bulge_bits;
        add_form(run_form::polyline, later.x, 0, 0);
        if (bulge > 0) add_form(run_form::curve, bulge + (terms.curve_hint ? 1 : 0), bulge, bulge);
        if (bulge > 0 && terms.curve_hint) add_form(run_form::hinted_curve, bulge + 2, bulge + 1, 1);
    }
};

fit::lattice lattice_of(const grid& lines) {
    fit::lattice made;
    for (int line = 0; line < lines.x.lines(); ++line) made.x.lines.push_back(lines.place({line, 0}).x);
    for (int line = lines.y.lines() - 1; line >= 0; --line) made.y.lines.push_back(lines.place({0, line}).y);
    return made;
}

/// Lines a step apart that cover a range, one of them through `anchor`. Also gives that one's number.
std::pair<fit::axis, int> lines_through(double anchor, double step, double low, double high) {
    const int before = static_cast<int>(std::max(0.0, anchor - low) / step) + 1;
    const int after = static_cast<int>(std::max(0.0, high - anchor) / step) + 1;
    return {fit::axis::even(anchor - before * step, step, before + after + 1), before};
}

class outline_fitter {
public:
    outline_fitter(const grid& lines, const line_terms& terms)
        : lines_(lines), lattice_(lattice_of(lines)), terms_(terms) {
        for (std::size_t mode = 0; mode < terms.modes.size(); ++mode) {
            if (const auto& step = terms.modes[mode].own_step) {
                if (own_grids_.empty() || own_grids_.back().step != *step) own_grids_.push_back({*step});
                own_grids_.back().open.add(terms, mode, false);
                own_grids_.back().filled.add(terms, mode, true);
                continue;
            }
            open_book_.add(terms, mode, false);
            filled_book_.add(terms, mode, true);
        }
    }

    void add(std::span<const source_outline> items, std::size_t index, const std::optional<shape_cost>& shape) {
        const source_outline& wanted = items[index];
        if (!waiting_.empty() && !may_join(items[waiting_item_], wanted)) flush();
        const code_book& book = wanted.fill ? filled_book_ : open_book_;
        // The first code is absolute, so there is always a fit.
        fit::fitted_run global = *fit::fitter(wanted.trace, lattice_, {.bulge_steps = bulge_steps()}).best(book.codes);
        candidate best{{global.bits, global.error}};
        if (shape && shape->cost() + terms_.element_bits < best.price.cost()) {
            best = {{shape->bits + terms_.element_bits, shape->error}, planned_element{}};
        }
        for (const own_grid& own : own_grids_) {
            try_own_steps(wanted.trace, own.step, wanted.fill ? own.filled : own.open, best);
            if (wanted.backwards) try_own_steps(*wanted.backwards, own.step, own.open, best);
        }
        made_.error += best.price.error;
        if (best.other) return keep(std::move(*best.other), index);
        if (!may_join(wanted, wanted)) return keep(global_mark(global, book), index);
        waiting_item_ = index;
        waiting_.push_back({std::move(global.line), global.code, global.bits});
    }

    element_plan finish() {
        flush();
        return std::move(made_);
    }

private:
    /// The best so far for an item: its line on the global grid, or something else.
    struct candidate {
        shape_cost price;
        std::optional<planned_element> other;
    };

    /// The modes whose steps have one length.
    struct own_grid {
        scene::point step;
        code_book open;
        code_book filled;
    };

    [[nodiscard]] int bulge_steps() const {
        return terms_.bulge_bits > 0 ? codec::largest_bulge(terms_.bulge_bits) : 0;
    }

    void keep(planned_element made, std::size_t item) {
        made.item = item;
        made_.marks.push_back(std::move(made));
    }

    void flush() {
        for (const fit::coded_run& next : fit::splice_runs(std::exchange(waiting_, {}), lattice_, open_book_.codes)) {
            keep(global_mark(next, open_book_), waiting_item_);
        }
    }

    /// The fitter counts its lines from the top.
    [[nodiscard]] point from_bottom(fit::grid_point at) const { return {at.x, lattice_.y.size() - 1 - at.y}; }

    [[nodiscard]] planned_element global_mark(const fit::coded_run& fitted, const code_book& book) const {
        return mark_of(fitted, book, from_bottom(fitted.line.start));
    }

    [[nodiscard]] planned_element mark_of(const fit::coded_run& fitted, const code_book& book, point start) const {
        const auto [form, mode] = book.meanings[fitted.code];
        run line{form, start};
        fit::grid_point last = fitted.line.start;
        for (const fit::step& next : written_steps(fitted.line, book.codes[fitted.code])) {
            const point step{next.to.x - last.x, last.y - next.to.y};
            line.segments.push_back({terms_.modes[mode].steps ? step : from_bottom(next.to)});
            if (form == run_form::curve || next.bulge != 0) line.segments.back().bulge = next.bulge;
            last = next.to;
        }
        return {.line = std::move(line), .mode = mode};
    }

    /// Fits on an even grid that hangs on the line's first point.
    void try_own_steps(const fit::sampled_outline& wanted, scene::point step, const code_book& book,
                       candidate& best) const {
        scene::box box;
        for (const fit::sample& next : wanted.samples) box.include(next.at);
        const auto may_win = [&](const fit::run_code& code) {
            const double across = box.width() / (step.x * code.reach->most.x);
            const double up = box.height() / (step.y * code.reach->most.y);
            const double fewest_steps = std::max(across, up) * (wanted.closed ? 2 : 1);
            return code.fixed_bits + fewest_steps * code.point_bits < best.price.cost();
        };
        if (std::ranges::none_of(book.codes, may_win)) return;

        const point start = lines_.nearest(wanted.samples.front().at);
        auto [x_lines, x_start] = lines_through(lines_.place(start).x, step.x, box.low.x, box.high.x);
        auto [y_lines, y_start] = lines_through(lines_.place(start).y, step.y, box.low.y, box.high.y);
        const auto fitted = fit::fitter(wanted, {std::move(x_lines), std::move(y_lines)},
                                        {.bulge_steps = bulge_steps(), .start = fit::grid_point{x_start, y_start}})
                                .best(book.codes);
        if (fitted && fitted->cost() < best.price.cost())
            best = {{fitted->bits, fitted->error}, mark_of(*fitted, book, start)};
    }

    const grid& lines_;
    fit::lattice lattice_;
    const line_terms& terms_;
    code_book open_book_;
    code_book filled_book_;
    std::vector<own_grid> own_grids_;
    std::vector<fit::coded_run> waiting_;  ///< Lines of one style, which may yet be spliced.
    std::size_t waiting_item_ = 0;
    element_plan made_;
};

}  // namespace

fit::fit_error fit_error_of(const source_outline& wanted, const scene::geometry& outline) {
    if (const auto* oval = std::get_if<scene::ellipse>(&outline)) return measure(wanted.trace, *oval);
    const scene::contour edge = scene::to_path(outline).contours.front();
    const auto* box = std::get_if<scene::rectangle>(&outline);
    fit::fit_error found = box != nullptr ? measure(wanted.trace, *box) : measure(wanted.trace, edge);
    // A corner that sticks out is farther from the trace than any of the trace is from the shape.
    std::vector<scene::point> ring = points_of(wanted.trace);
    ring.push_back(ring.front());
    for (const scene::piece& next : edge.pieces) {
        found.deviation =
            std::max(found.deviation, distance(end_of(next), scene::nearest_on_polyline(end_of(next), ring)));
    }
    return found;
}

element_plan fit_outlines(std::span<const source_outline> items, const grid& lines, const line_terms& terms,
                          std::span<const std::optional<shape_cost>> offers) {
    outline_fitter pen(lines, terms);
    for (std::size_t index = 0; index < items.size(); ++index) {
        pen.add(items, index, offers.empty() ? std::nullopt : offers[index]);
    }
    return pen.finish();
}

bool may_join(const source_outline& first, const source_outline& second) noexcept {
    return !first.fill && !second.fill && first.stroke && first.stroke->dashes.empty() &&
           first.stroke == second.stroke && first.group == second.group && !first.dot && !second.dot;
}

int count_of(double length, double unit, int width) noexcept {
    return static_cast<int>(std::clamp<double>(std::round(length / unit), 0, all_ones(width)));
}

int angle_code(double angle, double unit) noexcept {
    constexpr long codes = 1 << angle_bits;
    return static_cast<int>((std::lround(-angle / unit) % codes + codes) % codes);
}

}  // namespace emskit::pen
