#include "text/unicode.hpp"

#include <algorithm>
#include <array>
#include <bit>

#include <emskit/core/hex.hpp>
#include <emskit/text/charset.hpp>

#include "core/byte_writer.hpp"
#include "core/sentence.hpp"
#include "core/try.hpp"
#include "text/transcoders.hpp"
#include "text/utf8.hpp"

namespace emskit {
namespace {

using boost::endian::load_big_u16;
using boost::endian::store_big_u16;

constexpr unsigned surrogate_bits = 10;
constexpr char32_t surrogate_mask = (1U << surrogate_bits) - 1;

/// The octets of the longest well-formed start of a text.
std::size_t well_formed_size(std::string_view text) noexcept {
    std::size_t at = 0;
    while ((at = skip_ascii(text, at)) < text.size()) {
        const utf8_character next = utf8::decode(text.substr(at));
        if (!next.well_formed()) break;
        at += next.size;
    }
    return at;
}

/// The UTF-8 of each character that takes one or two octets, with its size above them. A look-up spares the
/// unpredictable branch at every space of a Greek, Cyrillic or Arabic text.
constexpr unsigned short_size_shift = 16;
constexpr auto short_characters = [] {
    std::array<std::uint32_t, utf8::first_of_three_octets> table{};
    for (char32_t character = 0; character < table.size(); ++character) {
        const utf8::encoded utf8_octets = utf8::encode(character);
        table[character] = utf8_octets.octets | utf8_octets.size << short_size_shift;
    }
    return table;
}();

/// The character that a surrogate begins, and the octets that it takes.
utf8_character read_surrogates(byte_view units) noexcept {
    const char32_t high = load_big_u16(units.data());
    const char32_t low = units.size() >= 4 ? load_big_u16(&units[2]) : 0;
    if (!is_high_surrogate(high) || !is_low_surrogate(low)) return {replacement_character, 2};
    return {first_supplementary + ((high & surrogate_mask) << surrogate_bits | (low & surrogate_mask)), 4};
}

/// Null, which is safe, until the library has been loaded.
const transcoder_pair* const utf16_transcoders = vector_utf16_transcoders();

}  // namespace

std::size_t skip_ascii(std::string_view text, std::size_t at) noexcept {
    constexpr std::uint64_t top_bits = 0x8080'8080'8080'8080;
    const byte_view octets = as_bytes(text);
    for (; at + sizeof top_bits <= octets.size(); at += sizeof top_bits) {
        const std::uint64_t found = boost::endian::load_little_u64(&octets[at]) & top_bits;
        if (found != 0) return at + static_cast<std::size_t>(std::countr_zero(found)) / CHAR_BIT;
    }
    while (at < octets.size() && octets[at] < first_non_ascii) ++at;
    return at;
}

utf8_character first_character(std::string_view text) noexcept { return utf8::decode(text); }

void append_utf8(std::string& out, char32_t character) {
    const utf8::encoded utf8_octets = utf8::encode(character);
    std::array<char, sizeof utf8_octets.octets> octets{};
    utf8_octets.store(octets.data());
    out.append(octets.data(), utf8_octets.size);
}

std::u32string to_code_points(std::string_view text) {
    std::u32string characters;
    while (!text.empty()) {
        const utf8_character next = utf8::decode(text);
        characters += next.value;
        text.remove_prefix(next.size);
    }
    return characters;
}

std::string code_point_name(char32_t character) {
    const std::string digits = to_hex(big_endian<std::uint32_t>(character));
    return "U+" + digits.substr(std::min<std::size_t>(digits.find_first_not_of('0'), 4));
}

transcoded encode_utf16(std::string_view text, std::span<std::uint8_t> out, std::size_t room) noexcept {
    transcoded done = utf16_transcoders != nullptr ? utf16_transcoders->encode(text, out, room) : transcoded{};
    out = out.first(std::min(room, out.size()));
    while (done.read < text.size()) {
        const utf8_character next = utf8::decode(text.substr(done.read));
        const std::size_t size = next.value < first_supplementary ? 2 : 4;
        if (!next.well_formed() || size > out.size() - done.written) break;
        if (size == 2) {
            store_big_u16(&out[done.written], static_cast<std::uint16_t>(next.value));
        } else {
            const char32_t bits = next.value - first_supplementary;
            store_big_u16(&out[done.written],
                          static_cast<std::uint16_t>(first_high_surrogate | bits >> surrogate_bits));
            store_big_u16(&out[done.written + 2], first_low_surrogate | (bits & surrogate_mask));
        }
        done.read += next.size;
        done.written += size;
    }
    return done;
}

std::size_t decode_utf16(byte_view units, std::span<char> out) noexcept {
    const transcoded start =
        utf16_transcoders != nullptr ? utf16_transcoders->to_utf8(units, as_octet_span(out)) : transcoded{};
    std::size_t written = start.written;
    const auto put = [&](utf8::encoded utf8_octets) {
        utf8_octets.store(&out[written]);
        written += utf8_octets.size;
    };
    std::size_t at = start.read;
    while (at + 2 <= units.size()) {
        const char32_t unit = load_big_u16(&units[at]);
        if (unit < short_characters.size()) [[likely]] {
            put({short_characters[unit], short_characters[unit] >> short_size_shift});
            at += 2;
        } else if (!is_high_surrogate(unit) && !is_low_surrogate(unit)) {
            put(utf8::encode(unit));
            at += 2;
        } else {
            const utf8_character pair = read_surrogates(units.subspan(at));
            put(utf8::encode(pair.value));
            at += pair.size;
        }
    }
    if (at < units.size()) put(utf8::encode(replacement_character));
    return written;
}

result<void> validate_utf8(std::string_view text) {
    const std::size_t at = well_formed_size(text);
    if (at == text.size()) return {};
    return error{errc::malformed, "text",
                 sentence("byte 0x", to_hex(as_bytes(text.substr(at, 1))),
                          " is not valid UTF-8; the text may be in another encoding"),
                 at};
}

std::string repair_utf8(std::string_view text) {
    std::string repaired;
    while (true) {
        const std::size_t good = well_formed_size(text);
        repaired += text.substr(0, good);
        if (good == text.size()) return repaired;
        append_utf8(repaired, replacement_character);
        text.remove_prefix(good + 1);
    }
}

std::size_t count_code_points(std::string_view text) noexcept {
    return text.size() - static_cast<std::size_t>(std::ranges::count_if(text, is_utf8_continuation));
}

result<bytes> to_utf16(std::string_view text) {
    EMSKIT_CHECK(validate_utf8(text));
    bytes units(2 * text.size() + vector_slack);
    units.resize(encode_utf16(text, units).written);
    return units;
}

std::string from_utf16(byte_view units) {
    std::string text(utf8_room(units.size()), '\0');
    text.resize(decode_utf16(units, text));
    return text;
}

}  // namespace emskit
