// Section 4 of the Biji proposal, for reading, writing and annotating alike.
#include <array>
#include <utility>

#include <boost/mp11/algorithm.hpp>

#include <emskit/codec/biji.hpp>

#include "codec/biji/space.hpp"
#include "codec/pen/fields.hpp"

namespace emskit::biji {

namespace {

using pen::archive;

/// The lines of one stream.
class line_grammar {
public:
    line_grammar(pen::field_widths global, pen::field_widths local, int bulge_bits)
        : global_(global), local_(local), bulge_bits_(bulge_bits) {}

    /// <line>, or without its header <simple polyline>.
    void serialize(archive& io, line& value, bool has_header) {
        if (has_header) header(io, value);
        const bool local = value.system != coordinate_system::global;
        io.require(has_header || (!local && value.run.form == pen::run_form::polyline),
                   "a basic character has only global polylines");
        io.require(local || !value.relative, "only a local line has steps");
        pen::serialize_run(io, value.run, {global_, local ? local_ : global_, value.relative, bulge_bits_});
    }

private:
    /// <line header>
    void header(archive& io, line& value) {
        static constexpr std::array<std::string_view, 4> systems{"global", "large envelope", "small envelope",
                                                                 "previous envelope"};
        io.require(value.run.form != pen::run_form::hinted_curve, "this format has no curve hint");
        if (io.bit(value.run.form == pen::run_form::curve)) value.run.form = pen::run_form::curve;
        io.choice("coordinate_system", value.system, 2, systems);
        if (value.system == coordinate_system::global) return;
        io.require(has_envelope_ || value.system != coordinate_system::previous_envelope,
                   "no earlier line has opened a local envelope");
        has_envelope_ = true;
        io.flag("relative", value.relative);
    }

    pen::field_widths global_;
    pen::field_widths local_;
    int bulge_bits_;
    bool has_envelope_ = false;
};

/// <coordinate description>
void serialize_glyph_axis(archive& io, std::string_view name, glyph_axis& value) {
    static constexpr std::array<std::string_view, 4> peaks{"none", "0.2", "0.5", "0.8"};
    const archive::part part(io, name);
    io.number("bits", value.bits, 2, {.least = 3});
    io.choice("peak", value.peak, 2, peaks);
}

/// <character header> and <embedded text>
void serialize_glyph_header(archive& io, glyph& value) {
    const archive::part part(io, "header");
    io.require(!io.bit(false), "this is a Biji Drawing, not a Biji Character");
    io.flag("enhanced", value.enhanced);
    io.number("half_heights", value.half_heights, 4, {.least = 1, .most = widest_glyph});
    pen::serialize_text_form(io, value.text);
    serialize_glyph_axis(io, "x axis", value.x);
    serialize_glyph_axis(io, "y axis", value.y);
    pen::serialize_text(io, value.text);
}

/// <Biji character>
void serialize_glyph(archive& io, glyph& value) {
    serialize_glyph_header(io, value);
    const pen::field_widths widths{value.x.bits, value.y.bits};
    line_grammar lines(widths, widths, glyph_bulge_bits);
    for (std::size_t done = 0; io.before_padding(value.lines, done); ++done) {
        const archive::part part(io, "line");
        io.count_element();
        lines.serialize(io, value.lines[done], value.enhanced);
    }
}

/// <global coordinate parameters>
void serialize_drawing_axis(archive& io, std::string_view name, axis& value) {
    const archive::part part(io, name);
    io.number("bits", value.bits, 2, {.least = 4});
    io.number("peak_density", value.peak_density, 1, {.least = 2});
    io.number("peak_position", value.peak_position, 3, {.most = last_peak_position});
    io.number("peak_width", value.peak_width, 2);
    io.number("transition_width", value.transition_width, 2);
}

/// <drawing header>
void serialize_drawing_header(archive& io, drawing& value) {
    constexpr int widest_bulge = 6;
    const archive::part part(io, "header");
    io.require(io.bit(true), "this is a Biji Character, not a Biji Drawing");
    io.flag("enhanced", value.enhanced);
    pen::serialize_aspect(io, value.aspect);
    io.number("bulge_bits", value.bulge_bits, 2, {.least = 4, .most = widest_bulge});
    io.number("local_bits", value.local_bits, 2, {.least = 4});
    serialize_drawing_axis(io, "x axis", value.x);
    serialize_drawing_axis(io, "y axis", value.y);
    if (value.enhanced) pen::serialize_rgb(io, "background_color", value.background);
    io.require(value.enhanced || value.background == drawing{}.background, "a basic drawing has no background");
}

/// The elements of one drawing.
class element_grammar {
public:
    element_grammar(archive& io, const drawing& whole)
        : io_(io),
          enhanced_(whole.enhanced),
          global_{whole.x.bits, whole.y.bits},
          local_{whole.local_bits, whole.local_bits},
          lines_(global_, local_, whole.bulge_bits) {}

    /// <drawing element>
    void serialize(element& value, std::size_t index) {
        using body_type = decltype(value.body);
        const archive::part part(io_, "element");
        io_.count_element();
        io_.show("index", index);
        index_ = index;
        const int type = enhanced_ ? header(value) : 0;
        io_.require(enhanced_ || (value.attributes == attributes{} && !value.local),
                    "a basic drawing has no attributes");
        boost::mp11::mp_with_index<std::variant_size_v<body_type>>(type, [&](auto position) {
            using Kind = std::variant_alternative_t<position, body_type>;
            body(io_.as<Kind>(value.body, "a basic drawing has only lines"));
        });
    }

private:
    /// <element header>. Returns the type.
    int header(element& value) {
        static constexpr std::array<std::string_view, 4> widths{"thinnest", "thin", "thick", "thickest"};
        static constexpr std::array<std::string_view, 4> styles{"solid", "dash-dot", "double", "wave"};
        const int type = io_.bits(static_cast<int>(value.body.index()), 2);
        io_.flag("local", value.local);
        pen::serialize_rgb(io_, "color", value.attributes.color);
        io_.choice("line_width", value.attributes.width, 2, widths);
        io_.choice("line_type", value.attributes.type, 2, styles);
        io_.flag("filled", value.attributes.filled);
        io_.flag("shadow", value.attributes.shadow);
        io_.flag("blink", value.attributes.blink);
        return type;
    }

    void body(line& value) { lines_.serialize(io_, value, true); }

    /// <shape>
    void body(shape& value) {
        using enum shape_kind;
        static constexpr std::array<std::string_view, 7> names{"dot",      "oval",    "rectangle", "rounded rectangle",
                                                               "triangle", "polygon", "grid"};
        io_.choice("shape", value.kind, 4, names);
        io_.name_part(names[static_cast<std::size_t>(value.kind)]);
        shape carried{.kind = value.kind};
        const auto carry = [&](auto field) -> auto& { return carried.*field = value.*field; };
        const auto carry_placed = [&](auto field) -> auto& {
            return carried.placement.*field = value.placement.*field;
        };
        pen::serialize_point(io_, "point", carry_placed(&placement::at), global_);
        if (value.kind != dot && value.kind != grid) angle(carry_placed(&placement::angle));
        if (value.kind == polygon) {
            io_.number("corners", carry(&shape::corners), 3, {.least = 1});
            io_.number("radius", carry(&shape::radius), local_.x);
        } else if (value.kind != dot) {
            pen::serialize_size(io_, carry_placed(&placement::size), local_);
        }
        if (value.kind == grid) {
            io_.number("rows", carry(&shape::rows), 3, {.least = 1});
            io_.number("columns", carry(&shape::columns), 3, {.least = 1});
        }
        io_.require(io_.reading() || carried == value, "a value is set that this kind of shape does not have");
        value = carried;
    }

    /// <predefined element>
    void body(predefined& value) {
        io_.name_part("predefined element");
        int picture = static_cast<int>(value.picture);
        io_.number("picture", picture, pen::index_bits);
        value.picture = static_cast<artwork>(picture);
        serialize_placement(value.placement);
    }

    /// An earlier element, placed as a predefined one is.
    void body(reuse& value) {
        io_.name_part("reused element");
        io_.number("original", value.index, pen::index_bits);
        io_.require(std::cmp_less(value.index, index_), "a reused element must name an earlier one");
        serialize_placement(value.placement);
    }

    void angle(int& value) { io_.number("angle", value, pen::angle_bits, {.unit = pen::angle_unit}); }

    /// <point>, <angle> and <size>
    void serialize_placement(placement& value) {
        pen::serialize_point(io_, "point", value.at, global_);
        angle(value.angle);
        pen::serialize_size(io_, value.size, local_);
    }

    archive& io_;
    bool enhanced_;
    pen::field_widths global_;
    pen::field_widths local_;
    line_grammar lines_;
    std::size_t index_ = 0;
};

/// <Biji drawing>
void serialize_drawing(archive& io, drawing& value) {
    serialize_drawing_header(io, value);
    element_grammar elements(io, value);
    for (std::size_t done = 0; io.before_padding(value.elements, done); ++done) {
        elements.serialize(value.elements[done], done);
    }
}

}  // namespace

bool is_glyph(byte_view stream) noexcept { return !stream.empty() && bit_reader(stream).peek(1) == 0; }

result<drawing> read(byte_view stream, const scene::limits& limits) {
    return pen::read_with(serialize_drawing, stream, limits);
}

result<glyph> read_glyph(byte_view stream, const scene::limits& limits) {
    return pen::read_with(serialize_glyph, stream, limits);
}

result<bytes> write(const drawing& model) { return pen::write_with(serialize_drawing, model); }

result<bytes> write(const glyph& model) { return pen::write_with(serialize_glyph, model); }

listing annotate(byte_view stream, const scene::limits& limits) {
    return pen::annotate_with(serialize_drawing, stream, limits);
}

listing annotate_glyph(byte_view stream, const scene::limits& limits) {
    return pen::annotate_with(serialize_glyph, stream, limits);
}

}  // namespace emskit::biji
