// The productions that drawings and glyphs share, and the two top rules.
#pragma once

#include <emskit/codec/line_drawing/model.hpp>

#include "codec/pen/fields.hpp"

namespace emskit::line_drawing {

inline constexpr int narrowest_step = 3;
inline constexpr int most_members = 255;
inline constexpr int scale_bits = 4;
inline constexpr double scale_unit = 1.0 / 16;
inline constexpr double shape_angle_unit = 5.625;  ///< Degrees.

/// A glyph wider than this has one more bit in each x coordinate.
inline constexpr int widest_narrow_glyph = 8;

/// <coordinate mode>
void transcribe_mode(pen::transcriber& io, stroke& value);

/// <line body>
void transcribe_line_body(pen::transcriber& io, pen::run& value, const pen::run_layout& layout, bool may_curve);

/// <drawing header>
void transcribe_header(pen::transcriber& io, header& value);

/// An optional <draw color>.
void transcribe_color(pen::transcriber& io, std::string_view name, std::optional<draw_color>& value,
                      color_scheme scheme);

void transcribe_colors(pen::transcriber& io, default_colors& value, color_scheme scheme);
void transcribe_hints(pen::transcriber& io, scope_hints& value);

/// <element attributes>
void transcribe_attributes(pen::transcriber& io, std::optional<attributes>& value, const header& head);

void transcribe_drawing(pen::transcriber& io, drawing& value);
void transcribe_glyph(pen::transcriber& io, glyph& value);

}  // namespace emskit::line_drawing
