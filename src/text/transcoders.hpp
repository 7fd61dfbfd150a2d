// The vector forms of the four conversions. Each converts a start of its input, in whole characters, and leaves the
// rest to the portable code. That start is all that fits if the input is long enough and the loop knows every
// character. Any of `out` may be overwritten.
#pragma once

#include <span>

#include "text/unicode.hpp"

namespace emskit {

/// Shorter input is not worth a call.
inline constexpr std::size_t least_vector_input = 32;

using transcoder = transcoded (*)(byte_view in, std::span<std::uint8_t> out) noexcept;

inline std::span<std::uint8_t> as_octet_span(std::span<char> text) noexcept {
    return {reinterpret_cast<std::uint8_t*>(text.data()), text.size()};
}

struct transcoder_pair {
    transcoder from_utf8;
    transcoder to_utf8;  ///< `out` has `utf8_room`.
};

/// For the default alphabet and its extension table, but for the Greek capitals. Null without the instructions.
const transcoder_pair* vector_gsm7_transcoders() noexcept;

/// For UTF-16BE. Surrogate pairs are read, but not written. Null without the instructions.
const transcoder_pair* vector_utf16_transcoders() noexcept;

}  // namespace emskit
