// The measures of the one font in which a scene's text is laid out and drawn.
//
// WVG places text by its top left corner, so centred text stays centred only if the sender knows how wide the receiver
// will draw it. Both therefore use one reference font: DejaVu Sans, whose widths are close to Verdana's. Kerning is
// ignored. All measures are in font sizes.
#pragma once

#include <string_view>

namespace emskit::scene {

inline constexpr const char* reference_font = "DejaVu Sans";

/// For SVG's `font-family`: the reference font, and then the nearest that other systems have.
inline constexpr const char* reference_font_families = "DejaVu Sans,Verdana,sans-serif";

inline constexpr double font_ascent = 0.928;
inline constexpr double font_descent = 0.236;
inline constexpr double font_x_height = 0.547;

/// How far a character moves the pen. The `next` one decides the form of an Arabic letter.
double advance_width(char32_t code, char32_t next = 0) noexcept;

/// Of one line of UTF-8.
double text_width(std::string_view content) noexcept;

}  // namespace emskit::scene
