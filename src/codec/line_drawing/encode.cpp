#include <algorithm>

#include <emskit/codec/line_drawing.hpp>

#include "codec/common/pens.hpp"
#include "codec/line_drawing/encoder.hpp"
#include "codec/line_drawing/grammar.hpp"
#include "core/try.hpp"

namespace emskit::line_drawing {

namespace {

/// Absolute, then steps of three and of four bits.
std::vector<pen::line_mode> stroke_modes(int form_bits) {
    return {{form_bits + 1}, {form_bits + 2, {{3, 3}}}, {form_bits + 2, {{4, 4}}}};
}

stroke stroke_of(const pen::planned_element& made, const pen::line_terms& terms) {
    const pen::line_mode& mode = terms.modes[made.mode];
    return {mode.steps && !mode.own_step ? std::optional(mode.steps->x) : std::nullopt, *made.line};
}

/// The even axis, and every uneven one that has a valley.
std::vector<axis> usable_axes() {
    std::vector<axis> axes{axis{}};
    for (int value = 1; value < 4; ++value) {
        for (int position = 0; position <= last_peak_position; ++position) {
            for (int shape = 0; shape < 8; ++shape) {
                const axis along{.peak_value = value,
                                 .peak_position = position,
                                 .peak_width = shape / 2,
                                 .transition = shape % 2 == 1};
                if (spacing_of(along).density.valley() > 0) axes.push_back(along);
            }
        }
    }
    return axes;
}

/// The resolutions that are fine enough for a tolerance, but not so fine that their steps reach nowhere.
std::vector<redefinition> redefinitions_for(double tolerance) {
    constexpr double finest = 1.2, coarsest = 3;
    std::vector<redefinition> useful;
    for (std::size_t code = 0; code < codec::resolution_divisors.size(); ++code) {
        const auto step = static_cast<resolution>(code);
        const bool is_last_resort = step == resolution::by_160 && useful.empty();
        if (!is_last_resort && (step_of(step) < finest * tolerance || step_of(step) > coarsest * tolerance)) continue;
        for (const int bits : {3, 4}) useful.push_back({step, bits});
    }
    return useful;
}

/// The outlines of an outline set on the grid of one header, before they have colours.
class fitting {
public:
    fitting(const pen::outline_set& wanted, const pen::header_params& chosen, const header& head)
        : wanted_(wanted), global_(head) {
        const int form_bits = chosen.bulge_bits > 0 ? 1 : 0;
        terms_ = {.global = {chosen.x.bits, chosen.y.bits},
                  .bulge_bits = chosen.bulge_bits,
                  .element_bits = 4,
                  .curve_hint = true,
                  .modes = stroke_modes(form_bits)};
        redefined_.resize(terms_.modes.size());
        if (chosen.redefine) {
            for (const redefinition& own : redefinitions_for(wanted.tolerance)) {
                terms_.modes.push_back({form_bits + 4, {{own.bits, own.bits}}, global_.units(own)});
                redefined_.emplace_back(own);
            }
        }
        std::vector<std::optional<pen::shape_cost>> offers;
        for (const pen::source_outline& next : wanted.items) {
            auto found = chosen.shapes ? shape_for(next, global_, head) : pen::best_shape<shape>{};
            offers.push_back(found.offer);
            shapes_.push_back(found.shape);
        }
        plot_ = pen::fit_outlines(wanted.items, global_.lines(), terms_, offers);
    }

    [[nodiscard]] codec::fit::fit_error error() const { return plot_.error; }

    [[nodiscard]] drawing assemble(const header& plan) const {
        drawing whole{plan};
        whole.header.hints.polyline = true;
        std::vector<std::vector<basic_element>> groups(wanted_.prepared.groups.size());
        for (const pen::planned_element& made : plot_.marks) {
            groups[wanted_.items[made.item].group].push_back(element_of(made, whole.header));
        }
        for (std::size_t group = 0; group < groups.size(); ++group) {
            add_motion_group(whole, std::move(groups[group]), wanted_.prepared.groups[group].motion, global_.lines());
        }
        if (whole.elements.empty()) {
            // There must be an element, so a blank picture has one with no line.
            whole.elements.emplace_back(shape{.attributes = attributes_for({}, true, whole.header), .body = dot{}});
        }
        whole.header.hints.pure_line =
            std::ranges::all_of(whole.elements, [](const element& next) { return std::holds_alternative<line>(next); });
        return whole;
    }

private:
    basic_element element_of(const pen::planned_element& made, header& head) const {
        const pen::source_outline& source = wanted_.items[made.item];
        if (!made.line) {
            shape drawn = shapes_[made.item];
            drawn.attributes = attributes_for(source, std::holds_alternative<dot>(drawn.body), head);
            return drawn;
        }
        const std::optional<redefinition>& own = redefined_[made.mode];
        head.hints.polyline &= made.line->form == pen::run_form::polyline;
        head.redefines_resolution |= own.has_value();
        return line{own, attributes_for(source, false, head), stroke_of(made, terms_)};
    }

    const pen::outline_set& wanted_;
    space global_;
    pen::line_terms terms_;
    std::vector<std::optional<redefinition>> redefined_;  ///< For each mode.
    std::vector<shape> shapes_;                           ///< For each item.
    pen::element_plan plot_;
};

result<pen::attempt> attempt_drawing(pen::aspect_ratio aspect, const std::vector<axis>& axes,
                                     const pen::outline_set& wanted, const pen::header_params& chosen) {
    const envelope_attributes envelope{aspect, std::max(chosen.bulge_bits, envelope_attributes{}.bulge_bits)};
    std::vector<header> plans = color_plans(wanted);
    for (header& plan : plans) {
        plan.x = pen::axis_for(axes, chosen.x);
        plan.y = pen::axis_for(axes, chosen.y);
        if (envelope != envelope_attributes{}) plan.envelope = envelope;
    }
    const fitting fitted(wanted, chosen, plans.front());
    pen::attempt best{.error = fitted.error()};
    for (const header& plan : plans) {
        EMSKIT_TRY(bytes data, write(fitted.assemble(plan)));
        if (best.data.empty() || data.size() < best.data.size()) best.data = std::move(data);
    }
    return best;
}

result<pen::attempt> attempt_glyph(glyph whole, const std::vector<glyph_axis>& axes, const pen::outline_set& wanted,
                                   const pen::header_params& chosen) {
    if (chosen.bulge_bits > 0) whole.bulge_bits = chosen.bulge_bits;
    whole.x = pen::axis_for(axes, chosen.x);
    whole.y = pen::axis_for(axes, chosen.y);
    const pen::line_terms terms{.global = {chosen.x.bits, chosen.y.bits},
                                .bulge_bits = chosen.bulge_bits,
                                .curve_hint = true,
                                .modes = whole.bulge_bits ? stroke_modes(1) : std::vector<pen::line_mode>(1)};
    const pen::element_plan plotted = pen::fit_outlines(wanted.items, grid_of(whole), terms);
    for (const pen::planned_element& made : plotted.marks) whole.strokes.push_back(stroke_of(made, terms));
    if (whole.strokes.empty()) {
        return error{errc::unsupported, "picture", "it is blank, and a Line Drawing glyph needs at least one stroke"};
    }
    EMSKIT_TRY(bytes data, write(whole));
    return pen::attempt{std::move(data), plotted.error};
}

}  // namespace

result<encoding> encode(const scene::picture& picture, const encoding_options& options, warning_sink warnings) {
    using enum line_width;
    const pen::aspect_ratio aspect = pen::aspect_for(picture);
    const std::vector<axis> axes = usable_axes();
    const pen::format target{.can_show = {.area = pen::drawing_envelope(aspect),
                                          .pens = {width_of(fine), width_of(medium), width_of(thick)},
                                          .dashes = {codec::dashed_pattern(1), codec::dotted_pattern(1)},
                                          .blinks = true,
                                          .moves = true},
                             .options = {.fewest_bits = {4, 4},
                                         .densities = pen::densities_of(axes),
                                         .bulge_bits = {4, 4 + 1, 0},
                                         .may_redefine = true},
                             .encode = std::bind_front(attempt_drawing, aspect, std::cref(axes)),
                             .decode = pen::decoder_for(read)};
    return pen::encode_with(target, picture, options, warnings);
}

result<encoding> encode_glyph(const scene::picture& picture, const encoding_options& options, warning_sink warnings,
                              pen::alphabet text) {
    const glyph blank{.half_heights = pen::half_heights_for(picture, 2 * widest_narrow_glyph),
                      .text = pen::text_within_budget(picture.title, text, options, warnings)};
    const std::vector<glyph_axis> axes = pen::glyph_axes<glyph_axis>();
    const pen::format target{.can_show = pen::glyph_capabilities(blank.half_heights),
                             .options = {.fewest_bits = {blank.half_heights > widest_narrow_glyph ? 4 : 3, 3},
                                         .densities = pen::densities_of(axes),
                                         .bulge_bits = {4, 3, 0}},
                             .encode = std::bind_front(attempt_glyph, blank, std::cref(axes)),
                             .decode = pen::decoder_for(read_glyph)};
    return pen::encode_with(target, picture, options, warnings);
}

}  // namespace emskit::line_drawing
