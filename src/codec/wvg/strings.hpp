// The strings of TS 23.040 G.6: a count, then 7-bit or 16-bit characters.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "core/bit_reader.hpp"
#include "core/bit_writer.hpp"

namespace emskit::wvg {

/// An escape pair counts as one character, and a surrogate pair as two.
inline constexpr std::size_t longest_string = 255;

/// Whether UTF-8 text has a character that WVG's 7-bit alphabet lacks.
bool needs_ucs2(std::string_view content);

std::string read_string(bit_reader& in, bool ucs2);
void write_string(bit_writer& out, std::string_view content, bool ucs2);
std::size_t string_bits(std::string_view content, bool ucs2);

}  // namespace emskit::wvg
