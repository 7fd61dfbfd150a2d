// The header productions of TS 23.040 G.6. `io` is any archive (see archive.hpp).
#pragma once

#include <algorithm>
#include <array>

#include <emskit/codec/wvg/header.hpp>

#include "codec/wvg/archive.hpp"
#include "codec/wvg/colors.hpp"
#include "codec/wvg/space.hpp"

namespace emskit::wvg::grammar {

inline constexpr auto aspect_codes =
    std::to_array<bit_pattern>({{0b00, 2}, {0b01, 2}, {0b10, 2}, {0b1100, 4}, {0b1101, 4}, {0b1110, 4}, {0b1111, 4}});

inline constexpr auto scheme_codes = std::to_array<bit_pattern>(
    {{0b00, 2}, {0b010, 3}, {0b011, 3}, {0b100, 3}, {0b101, 3}, {0b1100, 4}, {0b1101, 4}, {0b1110, 4}, {0b1111, 4}});

/// The grids that a character-size drawing can have, by their codes.
inline constexpr auto glyph_peaks =
    std::to_array<std::optional<peak>>({std::nullopt, peak{.position = 6}, peak{.position = 4}, peak{.position = 8}});

/// A presence bit and a <draw color>.
void optional_color(auto& io, const color_setting& colors, auto& code) {
    if (!io.present(code)) return;
    io.number(*code, color_bits(colors));
    io.require(colors.palette.empty() || *code < colors.palette.size(), "the colour lies beyond the palette");
}

/// The flags of the kinds from `first` to `last`.
void kind_flags(auto& io, kind_mask& kinds, kind first, kind last) {
    for (auto value = static_cast<unsigned>(first); value <= static_cast<unsigned>(last); ++value) {
        if (io.choice(kinds.contains(static_cast<kind>(value)))) kinds.insert(static_cast<kind>(value));
    }
}

/// <parameters X-0> or <parameters Y-0>
void glyph_axis(auto& io, auto& axis) {
    io.number(axis.bits, 2, 3);
    const auto known = static_cast<unsigned>(std::ranges::find(glyph_peaks, axis.peak) - glyph_peaks.begin());
    io.require(known < glyph_peaks.size(), "a character-size drawing cannot have this peak");
    io.set(axis.peak, glyph_peaks[io.code(known, 2) % glyph_peaks.size()]);
}

/// <character size WVG header>
void glyph_header(auto& io, auto& head) {
    io.enter("character size header");
    io.set(head.glyph, glyph_form{});
    io.set(head.coordinates, compact_coordinates{});
    auto* grid = std::get_if<compact_coordinates>(&head.coordinates);
    io.require(grid != nullptr && !grid->portrait && !grid->redefine,
               "a character-size drawing has compact coordinates, and is neither portrait nor redefined");
    io.require(head.attributes == attribute_mask{} && head.colors == color_setting{} && head.bulge_bits == 4,
               "a character-size drawing has no attributes, no colours and 4-bit curve offsets");
    if (grid == nullptr) return;

    io.flag(head.glyph->short_header);
    if (!head.glyph->short_header) io.prefixed(grid->aspect, aspect_codes);
    kind_mask kinds = head.kinds;
    kind_flags(io, kinds, kind::polyline, kind::bezier);
    io.set(head.kinds, kinds);
    constexpr kind_mask lines{kind::polyline, kind::circular, kind::bezier};
    io.require(kinds != kind_mask{}, "the element mask is empty");
    io.require((kinds.flags() & ~lines.flags()) == 0, "a character-size drawing has only open lines");
    io.flag(head.glyph->relative_use);
    if (head.glyph->short_header) {
        io.number(grid->x.bits, 2, 3);
        io.set(grid->y, grid->x);
        io.require(grid->aspect == 0 && grid->x == grid->y && !grid->x.peak,
                   "a short header needs a square, even grid");
    } else {
        glyph_axis(io, grid->x);
        glyph_axis(io, grid->y);
    }
}

/// <general info>, after the version.
void general_information(auto& io, auto& info) {
    constexpr unsigned year_bits = 13, day_bits = 5, hour_bits = 5, sixty_bits = 6;
    io.enter("general information");
    io.flag(info.ucs2);
    if (io.present(info.author)) io.string(*info.author, info.ucs2);
    if (io.present(info.title)) io.string(*info.title, info.ucs2);
    if (!io.present(info.time)) return;
    io.signed_number(info.time->year, year_bits);
    io.number(info.time->month, 4);
    io.number(info.time->day, day_bits);
    io.number(info.time->hour, hour_bits);
    io.number(info.time->minute, sixty_bits);
    io.number(info.time->second, sixty_bits);
}

/// <color configuration>
void color_configuration(auto& io, auto& colors) {
    io.enter("colour configuration");
    io.prefixed(colors.scheme, scheme_codes);
    if (const auto format = palette_format_of(colors.scheme)) {
        std::size_t count = colors.palette.size();
        io.number(count, format->length_bits, 1);
        for (std::size_t index = 0; io.has_item(colors.palette, index, count); ++index) {
            io.number(colors.palette[index], format->entry_bits);
        }
    } else {
        io.require(colors.palette.empty(), "this colour scheme has no palette");
    }
    optional_color(io, colors, colors.line);
    optional_color(io, colors, colors.fill);
    optional_color(io, colors, colors.background);
}

/// <element mask> and <attribute masks>
void masks(auto& io, auto& head) {
    io.enter("element mask");
    kind_mask kinds = head.kinds;
    kind_flags(io, kinds, kind::local, kind::animation);
    if (io.choice(kinds.flags() >> static_cast<unsigned>(kind::polygon) != 0)) {
        kind_flags(io, kinds, kind::polygon, kind::extended);
    }
    io.set(head.kinds, kinds);
    io.require(kinds != kind_mask{}, "the element mask is empty");

    io.enter("attribute mask");
    io.flag(head.attributes.line_type);
    io.flag(head.attributes.line_width);
    io.flag(head.attributes.line_color);
    io.flag(head.attributes.fill);
}

/// <generic parameters>
void generic_parameters(auto& io, auto& head) {
    io.enter("generic parameters");
    if (io.present(head.angles)) {
        io.number(head.angles->unit, 2);
        io.number(head.angles->bits, 3, 1);
    }
    if (io.present(head.scales)) {
        io.number(head.scales->unit, 2);
        io.number(head.scales->bits, 4, 1);
    }
    if (io.present(head.index_bits)) io.number(*head.index_bits, 4, 1);
    if (head.kinds.contains(kind::circular) || head.kinds.contains(kind::polygon)) io.number(head.bulge_bits, 1, 4);
}

/// <flat coordinate parameters>
void flat_parameters(auto& io, auto& flat) {
    io.enter("flat coordinate parameters");
    io.number(flat.width, 16);
    io.require(flat.width != 0, "the drawing has no width");
    if (io.present(flat.height)) io.number(*flat.height, 16);
    io.require(flat.height != 0U, "the drawing has no height");
    io.number(flat.x.bits, 4);
    io.number(flat.y.bits, 4);
    io.flag(flat.all_positive);
    io.number(flat.shift_bits, 4);
    io.number(flat.count_bits, 4);
    io.number(flat.x.short_bits, 4);
    io.number(flat.y.short_bits, 4);
    io.number(flat.x.long_bits, 4);
    io.number(flat.y.long_bits, 4);
}

/// <parameters X-1> or <parameters Y-1>
void compact_grid(auto& io, auto& axis) {
    io.number(axis.bits, 2, 4);
    const unsigned value = io.code(axis.peak ? axis.peak->value : 0, 2);
    if (value != 0) io.set(axis.peak, peak{.value = value});
    if (!axis.peak) return;
    io.number(axis.peak->position, 4);
    io.require(axis.peak->position <= last_peak_position, "a peak's position is at most 12");
    io.number(axis.peak->width, 2);
    io.require(is_allowed(*axis.peak), "a peak's density is above 1, and its density times its width at most 1");
}

/// <compact coordinate parameters>
void compact_parameters(auto& io, auto& compact) {
    io.enter("compact coordinate parameters");
    io.prefixed(compact.aspect, aspect_codes);
    if (compact.aspect != 0) io.flag(compact.portrait);
    io.number(compact.shift_bits, 2, compact_coordinates::fewest_shift_bits);
    compact_grid(io, compact.x);
    compact_grid(io, compact.y);
    io.flag(compact.redefine);
}

/// <standard WVG header>
void standard_header(auto& io, auto& head) {
    io.enter("version");
    io.number(head.version, 4);
    if (io.present(head.info)) general_information(io, *head.info);
    color_configuration(io, head.colors);
    masks(io, head);
    generic_parameters(io, head);
    if (io.choice(std::holds_alternative<compact_coordinates>(head.coordinates))) {
        compact_parameters(io, io.template as<compact_coordinates>(head.coordinates));
    } else {
        flat_parameters(io, io.template as<flat_coordinates>(head.coordinates));
    }
    if (head.kinds.contains(kind::animation)) io.number(head.animation, 1);
}

/// <WVG>, up to and including <number of elements>.
void header_and_count(auto& io, auto& head, std::size_t& element_count) {
    constexpr unsigned short_count_bits = 7, long_count_bits = 15;
    io.enter("WVG header");
    if (io.choice(!head.glyph)) {
        standard_header(io, head);
    } else {
        glyph_header(io, head);
    }
    io.enter("number of elements");
    const auto needs_long = [&] { return element_count >> short_count_bits != 0; };
    const bool long_form = !head.glyph && io.choice(head.long_count || needs_long());
    io.number(element_count, long_form ? long_count_bits : short_count_bits);
    io.set(head.long_count, long_form && !needs_long());
    io.require(element_count != 0, "a drawing needs at least one element");
}

}  // namespace emskit::wvg::grammar
