#include <algorithm>
#include <array>

#include "codec/common/bulge.hpp"
#include "codec/wvg/encoder/element_option.hpp"
#include "optimizer/fit/join.hpp"

namespace emskit::wvg::encoder {
namespace {

/// The widths of a relative step (TS 23.040 G.6).
point step_widths(offset_levels levels, const layout& axes) {
    const flat_coordinates* flat = axes.flat();
    if (!flat) return {levels.long_x ? 4 : 3, levels.long_y ? 4 : 3};
    return {static_cast<int>(levels.long_x ? flat->x.long_bits : flat->x.short_bits),
            static_cast<int>(levels.long_y ? flat->y.long_bits : flat->y.short_bits)};
}

fit::closing closing_of(const line& blank) {
    if (blank.polygon && blank.form == line_form::bezier) return fit::closing::after_any;
    const bool filled = blank.head.attributes && blank.head.attributes->filled;
    return blank.polygon || filled ? fit::closing::after_straight : fit::closing::none;
}

fit::run_code code_of(line blank, const header_params& params) {
    const layout& axes = params.axes;
    const bool circular = blank.form == line_form::circular;
    fit::run_code code{.point_bits = axes.x_bits + axes.y_bits, .closes = closing_of(blank)};
    if (circular) {
        code.kind = fit::run_kind::circular;
        code.arc_bits = static_cast<int>(params.head.bulge_bits) + (blank.sparse ? 1 : 0);
        code.straight_bits = blank.sparse ? 1 : code.arc_bits;
        code.second_point_bits = blank.head.levels ? code.point_bits : 0;
        blank.vertices.emplace_back();
    }
    code.fixed_bits = params.bits_of(blank) - (circular ? code.straight_bits + code.point_bits : 0);
    if (blank.head.levels) {
        const point widths = step_widths(*blank.head.levels, axes);
        const fit::grid_point half{1 << (widths.x - 1), 1 << (widths.y - 1)};
        // The most negative x step is the terminator, where a line has one in that place.
        const int reserved = circular || axes.flat() ? 0 : 1;
        code.reach = fit::step_range{{reserved - half.x, -half.y}, {half.x - 1, half.y - 1}};
        code.point_bits = widths.x + widths.y;
    }
    if (blank.form == line_form::bezier) {
        code.kind = fit::run_kind::bezier;
        ++code.point_bits;
    }
    return code;
}

std::vector<std::optional<offset_levels>> useful_levels(const layout& axes) {
    std::vector<std::optional<offset_levels>> all;
    if (!axes.flat()) all.emplace_back();
    for (const offset_levels levels : {offset_levels{true, true}, {false, true}, {true, false}, {false, false}}) {
        const point widths = step_widths(levels, axes);
        if (axes.flat() || widths.x + widths.y < axes.x_bits + axes.y_bits) all.emplace_back(levels);
    }
    return all;
}

/// The best run for each ring, bridged into one, with the best code for the whole.
std::optional<fit::fitted_run> best_with_holes(std::span<const fit::fitter> rings,
                                               std::span<const fit::run_code> codes) {
    std::optional<fit::fitted_run> best;
    for (fit::run_code each : codes) {
        // Within the whole, no ring has a point that is free or that reaches further.
        each.closes = fit::closing::none;
        each.second_point_bits = 0;
        std::vector<fit::run> layers;
        fit::fit_error error;
        for (const fit::fitter& ring : rings) {
            std::optional<fit::fitted_run> fitted = ring.best({&each, 1});
            if (!fitted) break;
            error += fitted->error;
            layers.push_back(std::move(fitted->line));
        }
        if (layers.size() < rings.size()) continue;
        std::optional<fit::coded_run> whole = fit::cheapest_form(fit::bridge_rings(std::move(layers)), codes);
        if (whole && (!best || whole->bits + error.penalty < best->cost())) best = {std::move(*whole), error};
    }
    return best;
}

}  // namespace

line_codes codes_for(const paint& style, const header_params& params, kind_mask kinds, int type_bits) {
    constexpr std::array<std::pair<line_form, kind>, 3> forms{{{line_form::polyline, kind::polyline},
                                                               {line_form::circular, kind::circular},
                                                               {line_form::bezier, kind::bezier}}};
    line_codes line_forms;
    const basic_head head = params.head_for(style);
    const std::vector<std::optional<offset_levels>> all_levels = useful_levels(params.axes);
    const auto add = [&](line blank) {
        blank.head = head;
        for (const std::optional<offset_levels>& levels : all_levels) {
            blank.head.levels = levels;
            line_forms.codes.push_back(code_of(blank, params));
            line_forms.codes.back().fixed_bits += type_bits;
            line_forms.blanks.push_back(blank);
        }
    };
    for (const auto& [form, open_kind] : forms) {
        for (const bool polygon : {false, true}) {
            if (!kinds.contains(polygon ? kind::polygon : open_kind)) continue;
            if (polygon && form == line_form::bezier && !params.try_bezier) continue;
            add({.form = form, .polygon = polygon});
            if (form == line_form::circular) add({.form = form, .polygon = polygon, .sparse = true});
        }
    }
    return line_forms;
}

line to_line(const fit::coded_run& coded, const line_codes& line_forms, const layout& axes) {
    line made = line_forms.blanks[coded.code];
    made.start = axes.coordinates_of(coded.line.start);
    fit::grid_point from = coded.line.start;
    for (const fit::step& next : fit::written_steps(coded.line, line_forms.codes[coded.code])) {
        const bool absolute = !made.head.levels || (made.form == line_form::circular && made.vertices.empty());
        const point to = absolute ? axes.coordinates_of(next.to) : point{next.to.x - from.x, next.to.y - from.y};
        made.vertices.push_back({to, next.bulge, next.on_curve});
        from = next.to;
    }
    return made;
}

std::vector<element_option> line_options(const source_shape& wanted, const header_params& params) {
    const fit::piece_options pieces{.bulge_steps = codec::largest_bulge(params.head.bulge_bits),
                                    .bezier = params.try_bezier};
    std::vector<fit::fitter> rings;
    rings.reserve(wanted.rings.size());
    for (const fit::sampled_outline& ring : wanted.rings) rings.emplace_back(ring, params.axes.grid, pieces);
    std::vector<kind> kinds{kind::circular, kind::polyline};
    if (params.try_bezier) kinds.push_back(kind::bezier);
    if (wanted.rings.front().closed && !wanted.style.fill && !params.head.glyph) kinds.push_back(kind::polygon);
    std::vector<element_option> options;
    for (const kind each : kinds) {
        const line_codes line_forms = codes_for(wanted.style, params, {each});
        auto best = rings.size() == 1 ? rings.front().best(line_forms.codes) : best_with_holes(rings, line_forms.codes);
        if (best)
            options.push_back(
                {to_line(*best, line_forms, params.axes), best->bits, best->error, std::move(best->line)});
    }
    const flat_coordinates* flat = params.axes.flat();
    if (!options.empty() || flat == nullptr) return options;

    // The widths of the offsets were only a guess, and `fit_header` widens them for a line that they cannot reach.
    layout widened = params.axes;
    for (flat_axis* each :
         {&std::get<flat_coordinates>(widened.coordinates).x, &std::get<flat_coordinates>(widened.coordinates).y}) {
        each->long_bits = each->bits + 1;
    }
    if (*widened.flat() == *flat) return options;
    header_params with_reach{params, widened};
    return line_options(wanted, with_reach);
}

}  // namespace emskit::wvg::encoder
