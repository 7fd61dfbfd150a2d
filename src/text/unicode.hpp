// UTF-8 and UTF-16 with no allocation. The owning forms are in <emskit/text/charset.hpp>.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include <emskit/core/bytes.hpp>

#include "core/internal.hpp"

namespace emskit {

inline constexpr char32_t replacement_character = 0xFFFD;
inline constexpr char32_t first_non_ascii = 0x80;
inline constexpr char32_t first_high_surrogate = 0xD800;
inline constexpr char32_t first_low_surrogate = 0xDC00;
inline constexpr char32_t last_low_surrogate = 0xDFFF;
inline constexpr char32_t first_supplementary = 0x10000;  ///< From here on a character takes two 16-bit units.

constexpr bool is_high_surrogate(char32_t unit) noexcept {
    return unit >= first_high_surrogate && unit < first_low_surrogate;
}
constexpr bool is_low_surrogate(char32_t unit) noexcept {
    return unit >= first_low_surrogate && unit <= last_low_surrogate;
}

/// Whether an octet of UTF-8 is any but the first of its character.
constexpr bool is_utf8_continuation(char octet) noexcept {
    constexpr unsigned tag_mask = 0xC0, tag = 0x80;
    return (static_cast<unsigned char>(octet) & tag_mask) == tag;
}

/// A code point and the octets that it took. An ill-formed octet is U+FFFD with a size of 1.
struct utf8_character {
    char32_t value = 0;
    unsigned size = 0;

    [[nodiscard]] constexpr bool well_formed() const noexcept { return size != 1 || value != replacement_character; }
};

/// The first character of a text that is not empty.
utf8_character first_character(std::string_view text) noexcept;

/// The offset of the first octet from `at` on that is not ASCII, or the size.
std::size_t skip_ascii(std::string_view text, std::size_t at) noexcept;

void append_utf8(std::string& out, char32_t character);

/// Every code point of a text, read as `first_character` does.
EMSKIT_INTERNAL std::u32string to_code_points(std::string_view text);

/// A character as the standard writes it: "U+20AC".
std::string code_point_name(char32_t character);

/// How far a conversion got.
struct transcoded {
    std::size_t read = 0;     ///< Octets of the input, always whole characters.
    std::size_t written = 0;  ///< Octets of the output.
};

/// The vector loops write whole blocks, so encoding is quickest into a buffer with this much more than its `room`.
inline constexpr std::size_t vector_slack = 80;

/// Converts to UTF-16BE until the text ends, is ill-formed, or its next character does not fit whole in `out` and in
/// `room` octets. Any of `out` may be overwritten.
transcoded encode_utf16(std::string_view text, std::span<std::uint8_t> out, std::size_t room = SIZE_MAX) noexcept;

/// The room that `decode_utf16` and `decode_gsm7` need for an input of this many octets.
constexpr std::size_t utf8_room(std::size_t input_octets) noexcept { return 3 * input_octets + 64; }

/// Converts UTF-16BE into `out`, which has `utf8_room`, and gives the size. Faulty units become U+FFFD.
std::size_t decode_utf16(byte_view units, std::span<char> out) noexcept;

}  // namespace emskit
