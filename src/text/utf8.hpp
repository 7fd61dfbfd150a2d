// One character of UTF-8, inline for the conversion loops (RFC 3629).
#pragma once

#include <climits>
#include <cstdint>

#include <boost/endian/conversion.hpp>

#include "text/unicode.hpp"

namespace emskit::utf8 {

inline constexpr unsigned payload_bits = 6;
inline constexpr unsigned payload_mask = 0x3F;
inline constexpr unsigned continuation_tag = 0x80;
inline constexpr unsigned two_octet_tag = 0xC0;
inline constexpr unsigned three_octet_tag = 0xE0;
inline constexpr unsigned four_octet_tag = 0xF0;
inline constexpr char32_t first_of_three_octets = 0x800;
inline constexpr char32_t last_code_point = 0x10FFFF;

/// A character's octets as one word, the first lowest, so that a single store writes any of them.
struct encoded {
    std::uint32_t octets = 0;
    std::uint32_t size = 0;

    /// `out` has room for four octets, whatever the size.
    void store(void* out) const noexcept { boost::endian::store_little_u32(static_cast<unsigned char*>(out), octets); }
};

/// The continuation octet for the low bits of `bits`, as the octet at `index` of a word.
constexpr std::uint32_t continuation(char32_t bits, unsigned index) noexcept {
    return (continuation_tag | (bits & payload_mask)) << index * CHAR_BIT;
}

constexpr encoded encode(char32_t character) noexcept {
    const char32_t but_one = character >> payload_bits;
    const char32_t but_two = but_one >> payload_bits;
    if (character < first_non_ascii) return {character, 1};
    if (character < first_of_three_octets) return {two_octet_tag | but_one | continuation(character, 1), 2};
    if (character < first_supplementary) {
        return {three_octet_tag | but_two | continuation(but_one, 1) | continuation(character, 2), 3};
    }
    return {four_octet_tag | but_two >> payload_bits | continuation(but_two, 1) | continuation(but_one, 2) |
                continuation(character, 3),
            4};
}

/// A sequence of `Size` octets whose first has `tag`. It is ill-formed if it could have been shorter.
template <unsigned Size>
constexpr utf8_character decode_sequence(std::string_view text, unsigned tag, char32_t least) noexcept {
    constexpr utf8_character ill_formed{replacement_character, 1};
    if (text.size() < Size) return ill_formed;
    char32_t value = static_cast<unsigned char>(text[0]) ^ tag;
    for (unsigned at = 1; at < Size; ++at) {
        if (!is_utf8_continuation(text[at])) return ill_formed;
        value = value << payload_bits | (static_cast<unsigned char>(text[at]) & payload_mask);
    }
    if (value < least || value > last_code_point || is_high_surrogate(value) || is_low_surrogate(value)) {
        return ill_formed;
    }
    return {value, Size};
}

/// As `first_character`.
constexpr utf8_character decode(std::string_view text) noexcept {
    const unsigned lead = static_cast<unsigned char>(text[0]);
    if (lead < first_non_ascii) return {lead, 1};
    if (lead < two_octet_tag) return {replacement_character, 1};
    if (lead < three_octet_tag) return decode_sequence<2>(text, two_octet_tag, first_non_ascii);
    if (lead < four_octet_tag) return decode_sequence<3>(text, three_octet_tag, first_of_three_octets);
    return decode_sequence<4>(text, four_octet_tag, first_supplementary);
}

}  // namespace emskit::utf8
