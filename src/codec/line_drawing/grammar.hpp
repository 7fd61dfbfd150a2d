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
void serialize_mode(pen::archive& io, stroke& value);

/// <line body>
void serialize_line_body(pen::archive& io, pen::run& value, const pen::run_layout& layout, bool may_curve);

/// <drawing header>
void serialize_header(pen::archive& io, header& value);

/// An optional <draw color>.
void serialize_color(pen::archive& io, std::string_view name, std::optional<draw_color>& value, color_scheme scheme);

/// <default colors>
void serialize_colors(pen::archive& io, default_colors& value, color_scheme scheme);
/// <pure line hint> and <polyline hint>
void serialize_hints(pen::archive& io, scope_hints& value);

/// <element attributes>
void serialize_attributes(pen::archive& io, std::optional<attributes>& value, const header& head);

/// <line drawing>
void serialize_drawing(pen::archive& io, drawing& value);
/// <character size line drawing>
void serialize_glyph(pen::archive& io, glyph& value);

}  // namespace emskit::line_drawing
