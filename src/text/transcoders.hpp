// The vector forms of the four conversions. Each converts whole characters until its input ends, it meets one that it
// does not know, or the next does not fit. The portable code goes on from there. Any of `out` may be overwritten.
#pragma once

#include <algorithm>
#include <span>

#include "text/unicode.hpp"

namespace emskit {

inline std::span<std::uint8_t> as_octet_span(std::span<char> text) noexcept {
    return {reinterpret_cast<std::uint8_t*>(text.data()), text.size()};
}

struct transcoder_pair {
    /// Writes at most `room` octets. `out` has `vector_slack` more.
    transcoded (*from_utf8)(byte_view in, std::span<std::uint8_t> out, std::size_t room) noexcept;

    /// `out` has `utf8_room`.
    transcoded (*to_utf8)(byte_view in, std::span<std::uint8_t> out) noexcept;

    /// `from_utf8` for any buffer. One that lacks the slack is only partly filled.
    [[nodiscard]] transcoded encode(std::string_view text, std::span<std::uint8_t> out,
                                    std::size_t room) const noexcept {
        if (out.size() <= vector_slack) return {};
        return from_utf8(as_bytes(text), out, std::min(room, out.size() - vector_slack));
    }
};

/// For the default alphabet and its extension table, but for the Greek capitals. Null without the instructions.
const transcoder_pair* vector_gsm7_transcoders() noexcept;

/// For UTF-16BE. Null without the instructions.
const transcoder_pair* vector_utf16_transcoders() noexcept;

}  // namespace emskit
