// The productions that Line Drawing took over from Biji.
#pragma once

#include <string_view>

#include <emskit/codec/pen/model.hpp>

#include "codec/pen/archive.hpp"

namespace emskit::pen {

constexpr int all_ones(int width) noexcept { return (1 << width) - 1; }

/// Steps are sign and magnitude, and reach this far either way.
constexpr int largest_step(int width) noexcept { return all_ones(width - 1); }

inline constexpr int channel_bits = 2;
inline constexpr int angle_bits = 5;
inline constexpr double angle_unit = 11.25;  ///< Degrees.
inline constexpr int index_bits = 8;
inline constexpr std::size_t longest_text = 255;

/// The widths of an x field and a y field.
struct field_widths {
    int x = 0;
    int y = 0;
};

/// How the points of one line are coded.
struct run_layout {
    field_widths first;
    field_widths later;
    bool relative = false;
    int bulge_bits = 0;
};

/// <point>
void serialize_point(archive& io, std::string_view name, point& value, field_widths widths);
/// <width> and <height>
void serialize_size(archive& io, size& value, field_widths widths);
/// <R>, <G> and <B>
void serialize_rgb(archive& io, std::string_view name, rgb& value);
/// <aspect ratio> of a drawing
void serialize_aspect(archive& io, aspect_ratio& value);

/// The points and the terminator of a line whose form is known.
void serialize_run(archive& io, run& value, const run_layout& layout);

/// The two bits that give a short text's length, or announce a count. Sizes the text.
void serialize_text_form(archive& io, embedded_text& text);

/// The count, if there is one, and the octets.
void serialize_text(archive& io, embedded_text& text);

}  // namespace emskit::pen
