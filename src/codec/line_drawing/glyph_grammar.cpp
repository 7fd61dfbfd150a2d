// Character Size Line Drawing, and the strokes that drawings have too.
#include <array>

#include "codec/line_drawing/grammar.hpp"

namespace emskit::line_drawing {

namespace {

/// <coordinate parameters>
void serialize_glyph_axis(pen::archive& io, std::string_view name, glyph_axis& value, int fewest_bits) {
    static constexpr std::array<std::string_view, 4> peaks{"none", "1/2", "1/3", "2/3"};
    const pen::archive::part part(io, name);
    io.number("bits", value.bits, 2, {.least = fewest_bits});
    io.choice("peak", value.peak, 2, peaks);
}

/// <character header>
void serialize_glyph_header(pen::archive& io, glyph& value) {
    const pen::archive::part part(io, "header");
    io.show("curves", io.present(value.bulge_bits));
    io.number("half_heights", value.half_heights, 4, {.least = 1});
    if (value.bulge_bits) io.number("bulge_bits", *value.bulge_bits, 1, {.least = 3});
    serialize_glyph_axis(io, "x axis", value.x, value.half_heights > widest_narrow_glyph ? 4 : 3);
    serialize_glyph_axis(io, "y axis", value.y, 3);
    pen::serialize_text_form(io, value.text);
    pen::serialize_text(io, value.text);
    io.require(!value.text.counted || !value.text.octets.empty(), "a counted text cannot be empty");
}

/// <character element>
void serialize_stroke(pen::archive& io, stroke& value, const glyph& whole) {
    const pen::archive::part part(io, "stroke");
    io.count_element();
    if (whole.bulge_bits) serialize_mode(io, value);
    io.require(whole.bulge_bits || !value.step_bits, "a glyph of simple polylines has no steps");
    const pen::field_widths absolute{whole.x.bits, whole.y.bits};
    serialize_line_body(io, value.run,
                        {.first = absolute,
                         .later = value.step_bits ? pen::field_widths{*value.step_bits, *value.step_bits} : absolute,
                         .relative = value.step_bits.has_value(),
                         .bulge_bits = whole.bulge_bits.value_or(3)},
                        whole.bulge_bits.has_value());
}

}  // namespace

void serialize_mode(pen::archive& io, stroke& value) {
    if (io.present(value.step_bits)) io.number("step_bits", *value.step_bits, 1, {.least = narrowest_step});
}

void serialize_line_body(pen::archive& io, pen::run& value, const pen::run_layout& layout, bool may_curve) {
    using enum pen::run_form;
    io.require(may_curve || value.form == polyline, "the header promises that there are no curves");
    if (may_curve && io.bit(value.form != polyline)) {
        bool hinted = value.form == hinted_curve;
        io.flag("curve_hint", hinted);
        value.form = hinted ? hinted_curve : curve;
    }
    pen::serialize_run(io, value, layout);
    io.require(!value.segments.empty(), "a line needs at least two points");
}

void serialize_glyph(pen::archive& io, glyph& value) {
    serialize_glyph_header(io, value);
    for (std::size_t done = 0; io.before_padding(value.strokes, done); ++done) {
        serialize_stroke(io, value.strokes[done], value);
    }
    io.require(!value.strokes.empty(), "a glyph needs at least one stroke");
}

}  // namespace emskit::line_drawing
