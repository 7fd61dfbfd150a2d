// What each format is called, and how it travels.
#pragma once

#include <emskit/drawing/options.hpp>

namespace emskit::drawing {

/// The character form of a format's family. SVG and CVG have none, and stay as they are.
format glyph_form(format kind) noexcept;

/// The size that a stream says it has, where its format lets it say.
format actual_format(byte_view stream, format named) noexcept;

/// A stream as an object. Fails for SVG, and for Biji or CVG without a reserved type.
result<object> make_object(bytes stream, format kind, std::optional<object_type> reserved_type);

/// An object that costs what any drawing of this format does, but for its data, which is one octet.
result<object> sample_object(format kind, std::optional<object_type> reserved_type);

/// WVG and Line Drawing share their numbers, and the format is never guessed; but a person can be told.
error with_line_drawing_hint(error fault, byte_view stream, const scene::limits& limits);

}  // namespace emskit::drawing
