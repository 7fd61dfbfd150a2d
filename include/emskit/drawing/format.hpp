#pragma once

#include <optional>
#include <string_view>

#include <emskit/core/result.hpp>
#include <emskit/object/object.hpp>

namespace emskit::drawing {

/// The vector formats. The glyph and character forms stand in the text, as tall as a letter.
enum class format { svg, wvg, wvg_glyph, line_drawing, line_glyph, biji_drawing, biji_character, cvg };

/// The enumerator's name with `-` for `_`, such as "wvg-glyph".
EMSKIT_API const char* to_string(format kind) noexcept;

/// The format of that name. The error lists the names.
EMSKIT_API result<format> parse_format(std::string_view name);

/// The format of an object's data, if it is a drawing.
EMSKIT_API std::optional<format> format_of(const object& item) noexcept;

}  // namespace emskit::drawing
