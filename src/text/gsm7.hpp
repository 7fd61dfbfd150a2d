// Text to and from unpacked septets with no allocation. The owning forms are in <emskit/text/alphabet.hpp>.
#pragma once

#include <emskit/text/alphabet.hpp>

#include "text/unicode.hpp"

namespace emskit {

/// Takes the next septet from the single shift table.
inline constexpr std::uint8_t escape_septet = 0x1B;

/// Converts until the text ends, is ill-formed, has a character that the tables lack, or its next character does not
/// fit whole in `septets` and in `room` (see `vector_slack`). Any of `septets` may be overwritten. An escape in the
/// output always opens a pair.
transcoded encode_gsm7(std::string_view text, shift_tables tables, std::span<std::uint8_t> septets,
                       std::size_t room = SIZE_MAX) noexcept;

/// Converts into `out`, which has `utf8_room`, and gives the size. Each septet or escape pair gives one code point.
std::size_t decode_gsm7(byte_view septets, shift_tables tables, std::span<char> out) noexcept;

/// Whether the last septet is an escape that lacks its partner, which may open the next segment.
bool ends_in_escape(byte_view septets) noexcept;

/// Whether a language has a locking shift table; all have a single shift table.
constexpr bool has_locking_table(language national) noexcept { return national != language::spanish; }

}  // namespace emskit
