#include "payload/wsp.hpp"

#include <algorithm>
#include <array>
#include <climits>

#include <emskit/text/charset.hpp>

#include "core/sentence.hpp"
#include "core/try.hpp"

namespace emskit::wap {
namespace {

constexpr std::uint8_t top_bit = 0x80, low_bits = 0x7F;
constexpr std::uint8_t length_quote = 31, text_quote = 127;

struct named_number {
    std::uint32_t number;
    std::string_view name;
};

/// Of the assigned numbers (table 40, and OMNA's list that continues it), those that are pushed by SMS.
constexpr auto content_types = std::to_array<named_number>({
    {0x02, "text/html"},
    {0x03, "text/plain"},
    {0x06, "text/x-vCalendar"},
    {0x07, "text/x-vCard"},
    {0x08, "text/vnd.wap.wml"},
    {0x0C, "multipart/mixed"},
    {0x14, "application/vnd.wap.wmlc"},
    {0x1D, "image/gif"},
    {0x1E, "image/jpeg"},
    {0x20, "image/png"},
    {0x21, "image/vnd.wap.wbmp"},
    {0x23, "application/vnd.wap.multipart.mixed"},
    {0x27, "application/xml"},
    {0x28, "text/xml"},
    {0x29, "application/vnd.wap.wbxml"},
    {0x2D, "text/vnd.wap.si"},
    {0x2E, "application/vnd.wap.sic"},
    {0x2F, "text/vnd.wap.sl"},
    {0x30, "application/vnd.wap.slc"},
    {0x31, "text/vnd.wap.co"},
    {0x32, "application/vnd.wap.coc"},
    {0x33, "application/vnd.wap.multipart.related"},
    {0x34, "application/vnd.wap.sia"},
    {0x35, "text/vnd.wap.connectivity-xml"},
    {0x36, "application/vnd.wap.connectivity-wbxml"},
    {0x3E, "application/vnd.wap.mms-message"},
    {0x42, "application/vnd.syncml.dm+wbxml"},
    {0x43, "application/vnd.syncml.dm+xml"},
    {0x44, "application/vnd.syncml.notification"},
    {0x4A, "application/vnd.oma.drm.rights+xml"},
    {0x4B, "application/vnd.oma.drm.rights+wbxml"},
});

constexpr auto charsets = std::to_array<named_number>({
    {4, "ISO-8859-1"},
    {5, "ISO-8859-2"},
    {8, "ISO-8859-5"},
    {9, "ISO-8859-6"},
    {10, "ISO-8859-7"},
    {11, "ISO-8859-8"},
    {12, "ISO-8859-9"},
    {17, "SHIFT_JIS"},
    {38, "EUC-KR"},
    {1000, "UTF-16BE"},
    {1013, "UTF-16BE"},
    {1014, "UTF-16LE"},
    {1015, "UTF-16"},
    {2025, "GB2312"},
    {2026, "BIG5"},
});

std::string_view name_in(std::span<const named_number> table, std::uint64_t number) {
    const auto found = std::ranges::find(table, number, &named_number::number);
    return found == table.end() ? std::string_view() : found->name;
}

/// Well-known-media or Extension-media.
std::string read_media(value_reader& in) {
    if (!in.at_short_integer() && !in.at_value_length()) return to_utf8(in.text_string("Content-Type"));
    const std::uint64_t number = in.integer_value("Content-Type");
    const std::string_view name = name_in(content_types, number);
    return name.empty() ? sentence("application/x-wap-content-", number) : std::string(name);
}

/// Content-type-value (8.4.2.24), without its parameters.
std::string read_content_type(value_reader& in) {
    if (!in.at_value_length()) return read_media(in);
    value_reader general = in.counted_value("Content-Type");
    std::string media = read_media(general);
    in.adopt_fault(general);
    return media;
}

}  // namespace

std::string to_utf8(byte_view text, mib_enum charset) {
    if (const std::string_view name = name_in(charsets, static_cast<std::uint32_t>(charset)); !name.empty()) {
        if (auto converted = from_charset(text, name)) return std::move(*converted);
    }
    return repair_utf8(as_text(text));
}

bool value_reader::at_short_integer() const noexcept { return peek() >= top_bit; }

bool value_reader::at_value_length() const noexcept { return peek() <= length_quote; }

std::uint32_t value_reader::uintvar(std::string_view field) {
    constexpr unsigned payload_bits = 7, most_octets = 5;
    std::uint32_t value = 0;
    for (unsigned count = 0; count < most_octets; ++count) {
        const std::uint8_t octet = u8(field);
        value = value << payload_bits | (octet & low_bits);
        if (octet < top_bit) return value;
    }
    fail({errc::malformed, std::string(field), "the number has more than 32 bits", offset()});
    return 0;
}

std::uint64_t value_reader::integer_value(std::string_view field) {
    if (at_short_integer()) return u8(field) & low_bits;
    const std::size_t size = u8(field);
    if (size > sizeof(std::uint64_t))
        fail({errc::malformed, std::string(field), "the number has more than 64 bits", offset()});
    std::uint64_t value = 0;
    for (const std::uint8_t octet : take(size, field)) value = value << CHAR_BIT | octet;
    return value;
}

byte_view value_reader::terminated(std::string_view field) {
    const std::size_t length = std::min(as_text(rest()).find('\0'), remaining());
    const byte_view text = take(length + 1, field);
    return text.first(std::min(length, text.size()));
}

byte_view value_reader::text_string(std::string_view field) {
    if (peek() == text_quote) u8(field);
    return terminated(field);
}

value_reader value_reader::counted_value(std::string_view field) {
    std::size_t length = u8(field);
    if (length > length_quote) fail({errc::malformed, std::string(field), "a length should stand here", offset() - 1});
    if (length == length_quote) length = uintvar(field);
    const std::size_t start = offset();
    return value_reader(take(length, field), start);
}

void value_reader::skip_value(std::string_view field) {
    if (at_short_integer()) {
        u8(field);
    } else if (at_value_length()) {
        counted_value(field);
    } else {
        terminated(field);
    }
}

void value_reader::adopt_fault(const value_reader& inner) {
    if (!inner.ok()) fail(inner.fault());
}

result<push> read_push(byte_view octets) {
    constexpr std::uint8_t push_type = 0x06, confirmed_push_type = 0x07;
    value_reader in(octets);
    in.u8("TID");
    if (const std::uint8_t type = in.u8("WSP type"); type != push_type && type != confirmed_push_type) {
        in.fail({errc::malformed, "WSP type", sentence(type, " is not that of a push"), 1});
    }
    const std::size_t headers_size = in.uintvar("HeadersLen");
    const std::size_t headers_offset = in.offset();
    value_reader headers(in.take(headers_size, "WSP headers"), headers_offset);
    std::string content_type = read_content_type(headers);
    in.adopt_fault(headers);
    EMSKIT_CHECK(in.status());
    return push{std::move(content_type), in.rest(), in.offset()};
}

}  // namespace emskit::wap
