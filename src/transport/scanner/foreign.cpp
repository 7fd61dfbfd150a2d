#include "transport/scanner/foreign.hpp"

#include <algorithm>
#include <array>

#include <emskit/core/hex.hpp>
#include <emskit/text/alphabet.hpp>
#include <emskit/text/charset.hpp>
#include <emskit/text/lines.hpp>
#include <emskit/udh/header.hpp>

#include "core/byte_reader.hpp"
#include "core/sentence.hpp"
#include "field/bits.hpp"
#include "text/unicode.hpp"
#include "transport/scanner/log_text.hpp"
#include "transport/uncounted_septets.hpp"

namespace emskit::scanning {
namespace {

struct unit_range {
    char32_t first;
    char32_t last;
};

/// Line ends, ASCII, Latin to Arabic, the scripts of India and Thailand, and common punctuation.
constexpr auto alphabetic_units = std::to_array<unit_range>({{'\t', '\n'},
                                                             {'\r', '\r'},
                                                             {' ', '~'},
                                                             {0xA0, 0x1FF},
                                                             {0x218, 0x21B},
                                                             {0x370, 0x6FF},
                                                             {0x900, 0xE7F},
                                                             {0x2000, 0x20BF}});

/// Georgian, Vietnamese, symbols, kana, the unified ideographs, Hangul, the emoji selector and full-width forms.
constexpr auto other_units = std::to_array<unit_range>({{0x10A0, 0x10FF},
                                                        {0x1E00, 0x1EFF},
                                                        {0x2100, 0x27BF},
                                                        {0x3000, 0x30FF},
                                                        {0x4E00, 0x9FFF},
                                                        {0xAC00, 0xD7A3},
                                                        {0xFE0F, 0xFE0F},
                                                        {0xFF01, 0xFFE6}});

bool is_among(std::span<const unit_range> ranges, char32_t unit) {
    return std::ranges::any_of(ranges, [&](unit_range range) { return unit >= range.first && unit <= range.last; });
}

bool all_units_pass(byte_view octets, bool (*test)(char32_t)) {
    constexpr unit_range emoji_leads{0xD83C, 0xD83E};
    if (octets.empty() || octets.size() % 2 != 0) return false;
    for (byte_reader in(octets); !in.empty();) {
        const char32_t unit = in.u16("");
        const bool is_emoji = unit >= emoji_leads.first && unit <= emoji_leads.last;
        if (is_emoji ? in.empty() || !is_low_surrogate(in.u16("")) : !test(unit)) return false;
    }
    return true;
}

/// A transport layer message of 3GPP2 C.S0015: its type, and then parameters as identifier, length and value.
bool is_cdma(byte_view octets) {
    constexpr std::uint8_t last_message_type = 2, bearer_data = 8, cause_codes = 7;
    if (octets.empty() || octets[0] > last_message_type) return false;
    std::size_t parameters = 0;
    bool has_content = false;
    for (byte_view rest = octets.subspan(1); !rest.empty(); rest = rest.subspan(std::size_t{2} + rest[1])) {
        if (rest.size() < 2 || rest[0] > bearer_data || rest[1] == 0 || rest[1] > rest.size() - 2) return false;
        has_content = has_content || rest[0] == bearer_data || rest[0] == cause_codes;
        ++parameters;
    }
    return has_content && parameters >= 2;
}

/// A page of TS 23.041 9.4.1.2: serial number, message identifier, coding, page parameter and 82 octets of text.
bool is_broadcast_page(byte_view octets) {
    constexpr std::size_t page_size = 88, page_parameter_at = 5;
    if (octets.size() != page_size) return false;
    const std::uint8_t page = octets[page_parameter_at];
    if (high_nibble.of(page) > low_nibble.of(page)) return false;
    byte_view content = octets.subspan(page_parameter_at + 1);
    bytes septets = transport::unpack_uncounted(content);
    while (!septets.empty() && (septets.back() == '\r' || septets.back() == 0)) septets.pop_back();
    while (content.size() > 2 && content.back() == 0 && content[content.size() - 2] == 0) {
        content = content.first(content.size() - 2);
    }
    return reads_as_words(septets) || (page != 0 && is_plausible_ucs2(content) && !is_plausible_ucs2(octets));
}

/// A request such as `*100#`.
bool is_ussd_code(byte_view septets) {
    const std::string_view text = as_text(septets);
    return text.size() > 3 && is_one_of(text.front(), "*#") && text.ends_with('#') &&
           consists_of(text, [](char c) { return is_digit(c) || is_one_of(c, "*#"); });
}

error ucs2_refusal(byte_view octets) {
    return {errc::unsupported, "UCS-2",
            sentence("this is no PDU, but a text alone, as a modem prints it in text mode: \"", from_utf16(octets),
                     "\"; give the +CMT or +CMGR line before it too")};
}

bool is_printable_ascii(char c) { return (c >= ' ' && c <= '~') || is_one_of(c, "\t\r\n"); }

struct file_signature {
    std::string_view opening;
    const char* name;
    const char* advice;
};

constexpr const char* capture_advice =
    "this is a capture file; for SMPP, make it readable with: tshark -r FILE -T fields -e tcp.payload | emskit decode";
constexpr const char* drawing_advice =
    "this is a picture or a drawing, and no PDU; emskit convert reads drawings, and emskit encode --attach sends them";

constexpr auto file_signatures = std::to_array<file_signature>({
    {"\xD4\xC3\xB2\xA1", "pcap", capture_advice},
    {"\xA1\xB2\xC3\xD4", "pcap", capture_advice},
    {"\x4D\x3C\xB2\xA1", "pcap", capture_advice},
    {"\xA1\xB2\x3C\x4D", "pcap", capture_advice},
    {"\x89PNG", "PNG", drawing_advice},
    {"GIF87a", "GIF", drawing_advice},
    {"GIF89a", "GIF", drawing_advice},
    {"\x1F\x8B\x08", "gzip", "this file is compressed; unpack it with zcat"},
});

}  // namespace

error broadcast_refusal() {
    return {errc::unsupported, "cell broadcast",
            "this is a page of a broadcast (TS 23.041), which is no SMS and is not read"};
}

error cdma_refusal() {
    return {errc::unsupported, "CDMA", "this message is in the format of 3GPP2; only that of 3GPP (TS 23.040) is read"};
}

error ussd_refusal(std::string_view text) {
    std::string shown = repair_utf8(text);
    if (const auto octets = from_hex(text); octets && consists_of(text, is_hex_digit)) {
        if (const bytes septets = transport::unpack_uncounted(*octets); reads_as_words(septets)) {
            shown = from_septets(septets);
        } else if (octets->size() > 2 && is_plausible_ucs2(*octets)) {
            shown = from_utf16(*octets);
        }
    }
    return {errc::unsupported, "USSD", sentence("this is the answer to a service code, and no SMS: \"", shown, '"')};
}

std::optional<error> name_unmistakable(byte_view octets) {
    constexpr std::size_t telling_size = 12;
    if (is_cdma(octets)) return cdma_refusal();
    if (is_broadcast_page(octets)) return broadcast_refusal();
    if (octets.size() >= telling_size && is_alphabetic_ucs2(octets)) return ucs2_refusal(octets);
    return {};
}

std::optional<error> name_foreign(byte_view octets) {
    if (auto named = name_unmistakable(octets)) return named;
    if (octets.size() < 4) return {};
    if (octets[0] + std::size_t{1} == octets.size() && header_view(octets).well_formed()) {
        return error{errc::unsupported, "TP-UDH", "this is a user data header alone; inspect --format udh shows it"};
    }
    // Two ASCII letters also make an ideograph, so words are tried first.
    const bool is_ascii = consists_of(as_text(octets), is_printable_ascii);
    if (is_ascii && (reads_as_words(octets) || !is_plausible_ucs2(octets))) {
        return error{errc::unsupported, "text",
                     sentence("this is no PDU, but a text in hex: \"", as_text(octets), '"')};
    }
    if (const bytes septets = transport::unpack_uncounted(octets); reads_as_words(septets) || is_ussd_code(septets)) {
        return error{errc::unsupported, "USSD",
                     sentence("this is no PDU, but packed septets alone, as in USSD or a TP-UD: \"",
                              from_septets(septets), '"')};
    }
    if (is_plausible_ucs2(octets)) return ucs2_refusal(octets);
    return {};
}

std::optional<error> name_field_listing(std::string_view line) {
    line = trimmed(line);
    if (!line.ends_with("type_name: deliver_sm") && !line.ends_with("type_name: submit_sm")) return {};
    return error{errc::unsupported, "Kannel",
                 "this log lists the fields of an SMPP PDU, but not its octets; capture those with tshark"};
}

std::optional<error> name_binary_file(std::string_view opening) {
    // The first four bytes of pcapng are line ends, so its byte-order mark must be there too.
    constexpr std::size_t byte_order_at = 8;
    if (opening.starts_with("\n\r\r\n") && opening.size() > byte_order_at) {
        const std::string_view order = opening.substr(byte_order_at);
        if (order.starts_with("\x4D\x3C\x2B\x1A") || order.starts_with("\x1A\x2B\x3C\x4D")) {
            return error{errc::unsupported, "pcapng", capture_advice};
        }
    }
    for (const file_signature& known : file_signatures) {
        if (opening.starts_with(known.opening)) return error{errc::unsupported, known.name, known.advice};
    }
    return {};
}

std::optional<error> name_fruitless_file(std::string_view opening) {
    if (opening.find("<svg") != nowhere) return error{errc::unsupported, "SVG", drawing_advice};
    constexpr std::size_t bytes_for_each_control = 16;
    const auto controls = static_cast<std::size_t>(std::ranges::count_if(
        opening, [](char c) { return static_cast<unsigned char>(c) < ' ' && !is_one_of(c, "\t\r\n\x1A\x1B\b\a\f"); }));
    if (!detect_encoding(opening).charset.empty() || controls * bytes_for_each_control <= opening.size()) return {};
    return error{
        errc::unsupported, "binary data",
        "this is not text; if it is a PDU, xxd -p makes hex of it, and if it is a drawing, emskit convert reads it"};
}

bool is_plausible_ucs2(byte_view octets) {
    return all_units_pass(
        octets, [](char32_t unit) { return is_among(alphabetic_units, unit) || is_among(other_units, unit); });
}

bool is_alphabetic_ucs2(byte_view octets) {
    return all_units_pass(octets, [](char32_t unit) { return is_among(alphabetic_units, unit); });
}

bool reads_as_words(byte_view septets) {
    constexpr std::size_t telling_length = 8, septets_for_each_other = 12;
    const std::string_view text = as_text(septets);
    const auto others = static_cast<std::size_t>(
        std::ranges::count_if(text, [](char c) { return !is_alphanumeric(c) && !is_one_of(c, " .,:!?'-\r\n"); }));
    const bool has_words =
        text.find(' ') != nowhere || std::none_of(text.begin() + (text.empty() ? 0 : 1), text.end(), is_capital);
    return text.size() >= telling_length && others * septets_for_each_other <= text.size() && has_words;
}

}  // namespace emskit::scanning
