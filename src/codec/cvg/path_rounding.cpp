// Path quantisation. Each point is rounded in absolute coordinates, so errors do not add up along a relative path. The
// rounded path is then written in several equivalent forms, and the shortest is kept.
#include "codec/cvg/path_rounding.hpp"

#include <algorithm>
#include <cmath>

#include "scene/matrix.hpp"

namespace emskit::cvg {
namespace {

using document::path_command;
using scene::point;

point point_at(const path_command& command, std::size_t index) {
    return {command.arguments[index], command.arguments[index + 1]};
}

point as_point(const std::array<double, 2>& position) { return {position[0], position[1]}; }

double axis_gap(point a, point b) { return std::max(std::abs(a.x - b.x), std::abs(a.y - b.y)); }

/// The point half way round an arc (SVG 1.1 F.6). Near a half turn it moves much more than the ends or radii do.
point arc_middle(point from, const path_command& arc) {
    const point end = point_at(arc, arc_end);
    const point chord_middle = scene::lerp(from, end, 0.5);
    const scene::matrix from_circle =
        scene::rotation(arc.arguments[arc_angle]) *
        scene::scaling(std::abs(arc.arguments[arc_radius_x]), std::abs(arc.arguments[arc_radius_y]));
    const auto to_circle = scene::inverse(from_circle);
    if (!to_circle || from == end) return chord_middle;
    const point half_chord = scene::linear(*to_circle, end - chord_middle);
    const double half = scene::length(half_chord);
    const double to_center = std::sqrt(std::max(0.0, 1 - half * half));
    const double height = std::max(1.0, half) + (arc.arguments[arc_large] != 0 ? to_center : -to_center);
    const double side = arc.arguments[arc_sweep] != 0 ? 1 : -1;
    return chord_middle + scene::linear(from_circle, scene::left_of(half_chord) * (side * height / half));
}

/// What `S` and `T` take their first control point from.
struct previous_control {
    char letter = '\0';
    point control;

    [[nodiscard]] point implied(char curve, point from) const { return curve == letter ? from * 2 - control : from; }

    static previous_control of(const path_command& full) {
        return {full.letter, point_at(full, full.letter == 'C' ? 2 : 0)};
    }
};

/// Follows the exact path and the rounded one side by side, both in user units.
class path_rounder {
public:
    path_rounder(const resolutions& steps, path_freedom freedom, double slack)
        : steps_(steps), step_(value_of(1, quantity::space, steps)), freedom_(freedom), slack_(slack) {}

    void add(const path_command& written) {
        const point exact_from = as_point(exact_.at());
        const path_command exact = in_full(exact_.pass(written), exact_from);
        exact_tail_ = previous_control::of(exact);

        path_command rounded = exact;
        double rounding_error = 0;
        for (std::size_t i = 0; i < document::argument_count(exact.letter); ++i) {
            if (is_arc_flag(exact.letter, i) || is_arc_angle(exact.letter, i)) continue;
            rounded.arguments[i] = steps_in(exact.arguments[i], quantity::space, steps_) * step_;
            rounding_error = std::max(rounding_error, std::abs(rounded.arguments[i] - exact.arguments[i]));
        }
        if (exact.letter == 'A')
            rounding_error = std::max(rounding_error, fit_arc(rounded, arc_middle(exact_from, exact)));
        if (exact.letter == 'C' || exact.letter == 'Q') {
            rounding_error = fit_curve(rounded, exact, absolute_letter(written.letter) != exact.letter, rounding_error);
        } else {
            tail_ = {};
        }
        done_.rounding_error = std::max(done_.rounding_error, rounding_error);
        keep(rounded);
    }

    rounded_path finish() { return std::move(done_); }

private:
    [[nodiscard]] bool is_free() const { return freedom_ != path_freedom::as_written; }

    /// With the control point that `S` and `T` leave out; and a free path's `H` and `V` as `L`.
    [[nodiscard]] path_command in_full(path_command command, point from) const {
        if (is_free() && (command.letter == 'H' || command.letter == 'V'))
            return {'L', {exact_.at()[0], exact_.at()[1]}};
        if (command.letter != 'S' && command.letter != 'T') return command;
        const char letter = command.letter == 'S' ? 'C' : 'Q';
        const point control = exact_tail_.implied(letter, from);
        const auto& given = command.arguments;
        return {letter, {control.x, control.y, given[0], given[1], given[2], given[3]}};
    }

    /// A radius one step longer or shorter may make up for the rounding of the ends.
    double fit_arc(path_command& arc, point middle) const {
        const point from = as_point(rounded_.at());
        const auto miss_of = [&](const path_command& tried) { return axis_gap(arc_middle(from, tried), middle); };
        if (!is_free()) return miss_of(arc);
        if (arc.arguments[arc_radius_x] == arc.arguments[arc_radius_y]) arc.arguments[arc_angle] = 0;
        const path_command nearest = arc;
        for (const double change : {-step_, step_}) {
            path_command tried = nearest;
            for (const std::size_t i : {arc_radius_x, arc_radius_y})
                tried.arguments[i] = std::abs(tried.arguments[i]) + change;
            const bool has_radii = tried.arguments[arc_radius_x] > 0 && tried.arguments[arc_radius_y] > 0;
            if (has_radii && miss_of(arc) > step_ / 2 && miss_of(tried) < miss_of(arc)) arc = tried;
        }
        return miss_of(arc);
    }

    double fit_curve(path_command& curve, const path_command& exact, bool was_smooth, double rounding_error) {
        // A quadratic's control point has a weight of at most 1/2 in any point of the curve, and a cubic's two at most
        // 3/4.
        constexpr double pull_of_one = 0.5, pull_of_both = 0.75;
        const point from = as_point(rounded_.at());
        const point end = point_at(curve, document::argument_count(curve.letter) - 2);
        const auto off_chord = [&](point control) {
            return axis_gap(control, scene::nearest_on_edge(control, from, end));
        };
        const double bow =
            pull_of_both * std::max(off_chord(point_at(exact, 0)), off_chord(previous_control::of(exact).control));
        if (freedom_ == path_freedom::simplified && bow <= slack_) {
            curve = {'L', {end.x, end.y}};
            tail_ = {};
            return std::max(rounding_error, bow);
        }

        const point implied = tail_.implied(curve.letter, from);
        const double smooth_miss =
            std::max(rounding_error, std::lerp(rounding_error, axis_gap(implied, point_at(exact, 0)), pull_of_one));
        const bool smooth = is_free() ? smooth_miss <= std::max(rounding_error, std::min(slack_, step_)) : was_smooth;
        if (smooth) {
            curve.arguments[0] = implied.x;
            curve.arguments[1] = implied.y;
        }
        tail_ = previous_control::of(curve);
        if (!smooth) return rounding_error;
        curve.letter = curve.letter == 'C' ? 'S' : 'T';
        std::shift_left(curve.arguments.begin(), curve.arguments.end(), 2);
        return smooth_miss;
    }

    void keep(const path_command& rounded) {
        const auto from = rounded_.at();
        rounded_.pass(rounded);
        const bool still = from == rounded_.at();
        const char last = done_.steps.empty() ? 'M' : done_.steps.back().letter;
        // Straight after a moveto, a line of no length is a dot. After a curve, it stops the next from mirroring its
        // control point.
        if (freedom_ == path_freedom::simplified && rounded.letter == 'L' && still && last == 'L') return;
        if (is_free() && rounded.letter == 'Z' && still && last == 'L') done_.steps.pop_back();

        path_step& step = done_.steps.emplace_back(path_step{rounded.letter});
        for (std::size_t i = 0; i < document::argument_count(rounded.letter); ++i) {
            const quantity measured = is_arc_angle(rounded.letter, i) ? quantity::angle : quantity::space;
            const double count = is_arc_flag(rounded.letter, i) ? rounded.arguments[i]
                                                                : steps_in(rounded.arguments[i], measured, steps_);
            const bool fits = std::abs(count) <= largest_integer;
            done_.extent = std::max(done_.extent, fits ? std::abs(count) : HUGE_VAL);
            step.arguments[i] = fits ? static_cast<integer>(count) : 0;
        }
    }

    resolutions steps_;
    double step_;
    path_freedom freedom_;
    double slack_;
    path_cursor<double> exact_;
    path_cursor<double> rounded_;
    previous_control exact_tail_;
    previous_control tail_;
    rounded_path done_;
};

coded_path made_relative(coded_path steps) {
    path_cursor<integer> cursor;
    for (path_step& step : steps) {
        const auto from = cursor.at();
        cursor.pass(step);
        for (std::size_t i = 0; i < document::argument_count(step.letter); ++i) {
            if (const auto axis = axis_of(step.letter, i)) step.arguments[i] -= from[*axis];
        }
        step.letter = relative_letter(step.letter);
    }
    return steps;
}

coded_path with_axis_lines(coded_path steps) {
    path_cursor<integer> cursor;
    for (path_step& step : steps) {
        const auto from = cursor.at();
        cursor.pass(step);
        if (step.letter != 'L') continue;
        if (step.arguments[1] == from[1]) {
            step.letter = 'H';
        } else if (step.arguments[0] == from[0]) {
            step = {'V', {step.arguments[1]}};
        }
    }
    return steps;
}

std::size_t argument_bits(const path_step& step, codebook book) {
    std::size_t sum = 0;
    for (std::size_t i = 0; i < document::argument_count(step.letter); ++i) {
        if (!is_arc_flag(step.letter, i)) sum += bits_of(step.arguments[i], book);
    }
    return sum;
}

/// Each command in the case that is shorter. Movetos jump far, so they are not counted when the relative code length is
/// chosen.
coded_path mixed(const coded_path& absolute, const coded_path& relative) {
    const codebook absolute_book = path_codebook(absolute, number_form::absolute);
    coded_path drawn = relative;
    std::erase_if(drawn, [](const path_step& step) { return step.letter == 'm'; });
    const codebook relative_book = path_codebook(drawn, number_form::relative);
    coded_path steps = relative;
    for (std::size_t i = 0; i < steps.size(); ++i) {
        if (argument_bits(absolute[i], absolute_book) < argument_bits(relative[i], relative_book))
            steps[i] = absolute[i];
    }
    return steps;
}

}  // namespace

rounded_path round_path(std::span<const path_command> commands, const resolutions& steps, path_freedom freedom,
                        double slack) {
    path_rounder rounder(steps, freedom, slack);
    for (const path_command& command : commands) rounder.add(command);
    return rounder.finish();
}

void write_in_case(number_writer& out, coded_path steps, std::span<const path_command> commands) {
    const coded_path relative = made_relative(steps);
    for (std::size_t i = 0; i < steps.size(); ++i) {
        if (is_relative(commands[i].letter)) steps[i] = relative[i];
    }
    write_path(out, steps);
}

void write_shortest(number_writer& out, const coded_path& steps) {
    std::optional<number_writer> best;
    const auto consider = [&](const coded_path& spelling) {
        const bool may_run = std::ranges::adjacent_find(spelling, [](const path_step& a, const path_step& b) {
                                 return a.letter == b.letter && absolute_letter(a.letter) == 'L';
                             }) != spelling.end();
        for (const lineto_runs runs : {lineto_runs::apart, lineto_runs::joined}) {
            number_writer tried;
            write_path(tried, spelling, runs);
            if (!best || tried.offset() < best->offset()) best = std::move(tried);
            if (!may_run) break;
        }
    };
    const auto consider_cases = [&](const coded_path& absolute) {
        const coded_path relative = made_relative(absolute);
        consider(absolute);
        consider(relative);
        consider(mixed(absolute, relative));
    };
    consider_cases(steps);
    const coded_path squared = with_axis_lines(steps);
    if (!std::ranges::equal(squared, steps, {}, &path_step::letter, &path_step::letter)) consider_cases(squared);
    out.append(std::move(*best));
}

}  // namespace emskit::cvg
