#include "codec/wvg/strings.hpp"

#include <emskit/text/alphabet.hpp>
#include <emskit/text/charset.hpp>

#include "core/sentence.hpp"
#include "text/gsm7.hpp"
#include "text/septets.hpp"

namespace emskit::wvg {

namespace {

constexpr unsigned string_length_bits = 8;

/// WVG leaves out the extension table's page break, and its reserved second escape.
constexpr std::uint8_t page_break_septet = 0x0A;
constexpr char page_break = '\f';

/// Octets of UTF-16, or septets.
result<bytes> string_units(std::string_view content, bool ucs2) {
    if (ucs2) return to_utf16(content);
    if (content.find(page_break) != std::string_view::npos) {
        return error{errc::unsupported, "", "a form feed needs UCS-2"};
    }
    return to_septets(content);
}

}  // namespace

bool needs_ucs2(std::string_view content) { return string_units(content, false).has_error(); }

std::string read_string(bit_reader& in, bool ucs2) {
    const unsigned length = in.bits(string_length_bits);
    bytes units;
    if (ucs2) {
        while (units.size() < std::size_t{2} * length) units.push_back(static_cast<std::uint8_t>(in.bits(CHAR_BIT)));
        return from_utf16(units);
    }
    for (unsigned index = 0; index < length; ++index) {
        auto septet = static_cast<std::uint8_t>(in.bits(septet_bits));
        if (septet == escape_septet) {
            septet = static_cast<std::uint8_t>(in.bits(septet_bits));
            if (septet == escape_septet || septet == page_break_septet) continue;
            units.push_back(escape_septet);
        }
        units.push_back(septet);
    }
    return from_septets(units);
}

void write_string(bit_writer& out, std::string_view content, bool ucs2) {
    const auto units = string_units(content, ucs2);
    if (!units) return out.refuse(units.error().message, units.error().code);
    const std::size_t length = ucs2 ? units->size() / 2 : count_code_points(content);
    if (length > longest_string) {
        return out.refuse(sentence("a string has ", length, " characters, and ", longest_string, " is the most"),
                          errc::does_not_fit);
    }
    out.bits(static_cast<std::int64_t>(length), string_length_bits);
    for (const std::uint8_t unit : *units) out.bits(unit, ucs2 ? CHAR_BIT : septet_bits);
}

std::size_t string_bits(std::string_view content, bool ucs2) {
    const auto units = string_units(content, ucs2);
    return string_length_bits + (units ? units->size() * (ucs2 ? CHAR_BIT : septet_bits) : 0);
}

}  // namespace emskit::wvg
