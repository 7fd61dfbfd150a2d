// The header of a drawing, and the attributes that it allows.
#include <array>

#include "codec/line_drawing/grammar.hpp"
#include "codec/line_drawing/space.hpp"

namespace emskit::line_drawing {

namespace {

using pen::archive;

constexpr std::array<std::string_view, 4> width_names{"none", "fine", "medium", "thick"};
constexpr std::string_view no_color_in_mono = "a mono drawing has no colours to choose from";

/// <color scheme>
void serialize_scheme(archive& io, header& value) {
    static constexpr std::array<std::string_view, 4> schemes{"mono", "grayscale", "indexed", "rgb"};
    static constexpr std::array<std::string_view, 4> entries{"color_0", "color_1", "color_2", "color_3"};
    static constexpr std::array<std::size_t, 4> palette_sizes{1, 0, entries.size(), 0};
    io.choice("color_scheme", value.scheme, 2, schemes);
    const std::size_t size = palette_sizes[static_cast<std::size_t>(value.scheme)];
    io.require(value.palette.empty() || value.palette.size() == size, "the palette does not suit the colour scheme");
    if (size == 0 || !io.bit(!value.palette.empty())) return;
    value.palette.resize(size);
    for (std::size_t index = 0; index < size; ++index) pen::serialize_rgb(io, entries[index], value.palette[index]);
}

/// <drawing attributes>
void serialize_envelope(archive& io, envelope_attributes& value) {
    pen::serialize_aspect(io, value.aspect);
    io.number("bulge_bits", value.bulge_bits, 1, {.least = 4});
    io.choice("border", value.border, 2, width_names);
}

/// <coordinate parameters>
void serialize_axis(archive& io, std::string_view name, axis& value) {
    const archive::part part(io, name);
    io.number("bits", value.bits, 2, {.least = 4});
    io.number("peak_value", value.peak_value, 2);
    // An even grid has these fields too, and ignores them.
    io.number("peak_position", value.peak_position, 4,
              {.most = value.peak_value == 0 ? pen::all_ones(4) : last_peak_position});
    io.number("peak_width", value.peak_width, 2);
    io.flag("transition", value.transition);
}

/// <attribute masks>
void serialize_masks(archive& io, attribute_masks& value) {
    io.flag("line_width_mask", value.width);
    io.flag("line_type_mask", value.type);
    io.flag("fill_mask", value.fill);
    io.flag("shadow_mask", value.shadow);
}

}  // namespace

void serialize_color(archive& io, std::string_view name, std::optional<draw_color>& value, color_scheme scheme) {
    constexpr std::string_view wrong_kind = "a colour does not suit the colour scheme";
    if (!io.present(value)) return;
    io.require(scheme != color_scheme::mono, no_color_in_mono);
    if (scheme == color_scheme::rgb) return pen::serialize_rgb(io, name, io.as<pen::rgb>(*value, wrong_kind));
    io.number(name, io.as<int>(*value, wrong_kind), 2);
}

void serialize_colors(archive& io, default_colors& value, color_scheme scheme) {
    serialize_color(io, "stroke_color", value.stroke, scheme);
    serialize_color(io, "fill_color", value.fill, scheme);
}

void serialize_hints(archive& io, scope_hints& value) {
    io.flag("pure_line_hint", value.pure_line);
    io.flag("polyline_hint", value.polyline);
}

void serialize_header(archive& io, header& value) {
    const archive::part part(io, "header");
    serialize_scheme(io, value);
    if (io.present(value.envelope)) serialize_envelope(io, *value.envelope);
    serialize_colors(io, value.colors, value.scheme);
    if (io.present(value.background)) {
        io.require(value.scheme != color_scheme::mono, no_color_in_mono);
        pen::serialize_rgb(io, "background_color", *value.background);
    }
    serialize_axis(io, "x axis", value.x);
    serialize_axis(io, "y axis", value.y);
    io.flag("redefine_resolution_hint", value.redefines_resolution);
    io.flag("local_envelope_hint", value.has_local_envelope);
    serialize_hints(io, value.hints);
    serialize_masks(io, value.masks);
}

void serialize_attributes(archive& io, std::optional<attributes>& value, const header& head) {
    static constexpr std::array<std::string_view, 4> types{"solid", "dashed", "dotted", "arrow"};
    if (!io.present(value)) return;
    attributes carried;
    const auto carry = [&](auto field) -> auto& { return carried.*field = (*value).*field; };
    if (head.masks.width) io.choice("line_width", carry(&attributes::width), 2, width_names);
    if (head.masks.type) io.choice("line_type", carry(&attributes::type), 2, types);
    if (head.masks.fill) io.flag("filled", carry(&attributes::filled));
    if (carried.filled) serialize_color(io, "fill_color", carry(&attributes::fill_color), head.scheme);
    if (head.masks.shadow) io.flag("shadow", carry(&attributes::shadow));
    if (head.scheme != color_scheme::mono && carried.width != line_width::none) {
        serialize_color(io, "stroke_color", carry(&attributes::stroke_color), head.scheme);
    }
    io.require(io.reading() || carried == *value,
               "an attribute is set that the masks, the colour scheme or the other attributes leave no place for");
    value = carried;
}

}  // namespace emskit::line_drawing
