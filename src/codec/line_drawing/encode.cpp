#include <algorithm>

#include <emskit/codec/line_drawing/codec.hpp>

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

stroke stroke_of(const pen::mark& made, const pen::line_terms& terms) {
    const auto& steps = terms.modes[made.mode].steps;
    return {steps ? std::optional(steps->x) : std::nullopt, *made.line};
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

class drawing_format final : public pen::format {
public:
    explicit drawing_format(pen::aspect_ratio aspect) : aspect_(aspect) {}

    [[nodiscard]] pen::repertoire can_show() const override {
        return {.area = pen::drawing_envelope(aspect_),
                .pens = {width_of(line_width::fine), width_of(line_width::medium), width_of(line_width::thick)},
                .dashes = {codec::dashed_pattern(1), codec::dotted_pattern(1)},
                .blinks = true,
                .moves = true};
    }

    [[nodiscard]] pen::header_options options() const override {
        return {.fewest_bits = {4, 4}, .densities = pen::densities_of(axes_), .offset_bits = {4, 4 + 1, 0}};
    }

    [[nodiscard]] result<pen::attempt> encode(const pen::sketch& wanted, const pen::setting& chosen) const override {
        std::vector<header> plans = color_plans(wanted);
        for (header& plan : plans) {
            plan.x = pen::axis_for(axes_, chosen.x);
            plan.y = pen::axis_for(axes_, chosen.y);
            const frame framing{aspect_, std::max(chosen.offset_bits, frame{}.offset_bits)};
            if (framing != frame{}) plan.frame = framing;
        }
        const space global(plans.front());
        fitting fitted{.terms = {.global = {chosen.x.bits, chosen.y.bits},
                                 .offset_bits = chosen.offset_bits,
                                 .element_bits = 4,
                                 .curve_hint = true,
                                 .modes = stroke_modes(chosen.offset_bits > 0 ? 1 : 0)}};
        std::vector<std::optional<pen::offer>> offers;
        for (const pen::item& next : wanted.items) {
            auto found = chosen.shapes ? shape_for(next, global, plans.front()) : pen::best_shape<shape>{};
            offers.push_back(found.offer);
            fitted.shapes.push_back(found.shape);
        }
        fitted.plot = pen::plot_items(wanted.items, global.lines(), fitted.terms, offers);

        pen::attempt best{.error = fitted.plot.error};
        for (const header& plan : plans) {
            EMSKIT_TRY(bytes data, write(assemble(plan, wanted, fitted, global.lines())));
            if (best.data.empty() || data.size() < best.data.size()) best.data = std::move(data);
        }
        return best;
    }

    [[nodiscard]] result<scene::picture> decode(byte_view stream) const override {
        EMSKIT_TRY(const drawing model, read(stream));
        return to_scene(model);
    }

private:
    struct fitting {
        pen::line_terms terms;
        std::vector<shape> shapes;  ///< For each item.
        pen::plot plot;
    };

    static basic_element element_of(const pen::mark& made, const pen::item& source, const fitting& fitted,
                                    header& head) {
        if (!made.line) {
            shape drawn = fitted.shapes[made.item];
            drawn.attributes = attributes_for(source, std::holds_alternative<dot>(drawn.body), head);
            return drawn;
        }
        head.hints.polyline &= made.line->form == pen::run_form::polyline;
        return line{.attributes = attributes_for(source, false, head), .stroke = stroke_of(made, fitted.terms)};
    }

    static drawing assemble(const header& plan, const pen::sketch& wanted, const fitting& fitted,
                            const pen::grid& lines) {
        drawing whole{plan};
        whole.header.hints.polyline = true;
        std::vector<std::vector<basic_element>> acts(wanted.stage.acts.size());
        for (const pen::mark& made : fitted.plot.marks) {
            const pen::item& source = wanted.items[made.item];
            acts[source.act].push_back(element_of(made, source, fitted, whole.header));
        }
        for (std::size_t act = 0; act < acts.size(); ++act) {
            add_act(whole, std::move(acts[act]), wanted.stage.acts[act].motion, lines);
        }
        if (whole.elements.empty()) {
            // There must be an element, so a blank picture has one with no line.
            whole.elements.emplace_back(shape{.attributes = attributes_for({}, true, whole.header), .body = dot{}});
        }
        whole.header.hints.pure_line =
            std::ranges::all_of(whole.elements, [](const element& next) { return std::holds_alternative<line>(next); });
        return whole;
    }

    pen::aspect_ratio aspect_;
    std::vector<axis> axes_ = usable_axes();
};

class glyph_format final : public pen::format {
public:
    glyph_format(int half_heights, const pen::embedded_text& text) : half_heights_(half_heights), text_(text) {}

    [[nodiscard]] pen::repertoire can_show() const override {
        return {.area = pen::glyph_envelope(half_heights_), .pens = {pen::glyph_pen_width}, .ink_only = true};
    }

    [[nodiscard]] pen::header_options options() const override {
        return {.fewest_bits = {half_heights_ > widest_narrow_glyph ? 4 : 3, 3},
                .densities = pen::densities_of(axes_),
                .offset_bits = {4, 3, 0}};
    }

    [[nodiscard]] result<pen::attempt> encode(const pen::sketch& wanted, const pen::setting& chosen) const override {
        const bool curves = chosen.offset_bits > 0;
        glyph whole{half_heights_, curves ? std::optional(chosen.offset_bits) : std::nullopt,
                    pen::axis_for(axes_, chosen.x), pen::axis_for(axes_, chosen.y), text_};
        const pen::line_terms terms{.global = {chosen.x.bits, chosen.y.bits},
                                    .offset_bits = chosen.offset_bits,
                                    .curve_hint = true,
                                    .modes = curves ? stroke_modes(1) : std::vector<pen::line_mode>(1)};
        const pen::plot plotted = pen::plot_items(wanted.items, grid_of(whole), terms);
        for (const pen::mark& made : plotted.marks) whole.strokes.push_back(stroke_of(made, terms));
        if (whole.strokes.empty())
            return error{errc::unsupported, "picture",
                         "it is blank, and a Line Drawing glyph needs at least one stroke"};
        EMSKIT_TRY(bytes data, write(whole));
        return pen::attempt{std::move(data), plotted.error};
    }

    [[nodiscard]] result<scene::picture> decode(byte_view stream) const override {
        EMSKIT_TRY(const glyph model, read_glyph(stream));
        return to_scene(model);
    }

private:
    int half_heights_;
    const pen::embedded_text& text_;
    std::vector<glyph_axis> axes_{{.peak = glyph_peak::none},
                                  {.peak = glyph_peak::middle},
                                  {.peak = glyph_peak::one_third},
                                  {.peak = glyph_peak::two_thirds}};
};

}  // namespace

result<encoding> encode(const scene::picture& picture, const encoding_options& options, warning_sink warnings) {
    return pen::encode_with(drawing_format(pen::aspect_for(picture)), picture, options, warnings);
}

result<encoding> encode_glyph(const scene::picture& picture, const encoding_options& options, warning_sink warnings,
                              pen::alphabet text) {
    const pen::embedded_text octets = pen::text_within_budget(picture.title, text, options, warnings);
    return pen::encode_with(glyph_format(pen::half_heights_for(picture, 2 * widest_narrow_glyph), octets), picture,
                            options, warnings);
}

}  // namespace emskit::line_drawing
