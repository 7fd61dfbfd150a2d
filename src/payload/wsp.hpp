// The Wireless Session Protocol (WAP-230): its push, and the encoding of header values that MMS shares.
#pragma once

#include <string>

#include "core/byte_reader.hpp"

namespace emskit::wap {

/// IANA's number for a character set.
enum class mib_enum : std::uint32_t { unknown = 0, utf_8 = 106 };

/// Text in a character set, as UTF-8. What cannot be converted is taken for UTF-8, and repaired.
std::string to_utf8(byte_view text, mib_enum charset = mib_enum::unknown);

/// Reads the basic rules of 8.4.2.1. Each function is named for its rule.
class value_reader : public byte_reader {
public:
    using byte_reader::byte_reader;

    /// The next octet, which stays unread; 0 at the end.
    [[nodiscard]] std::uint8_t peek() const noexcept { return empty() ? 0 : rest().front(); }

    [[nodiscard]] bool at_short_integer() const noexcept;
    [[nodiscard]] bool at_value_length() const noexcept;

    /// Seven bits to an octet, as WBXML's mb_u_int32 has too.
    std::uint32_t uintvar(std::string_view field);

    /// Short-integer or Long-integer.
    std::uint64_t integer_value(std::string_view field);

    /// The octets before a NUL.
    byte_view terminated(std::string_view field);

    /// The same, less the quote that marks a first octet above 127.
    byte_view text_string(std::string_view field);

    /// Value-length, and a reader of that many octets.
    value_reader counted_value(std::string_view field);

    /// Any value: its first octet says how it ends (8.4.1.2).
    void skip_value(std::string_view field);

    /// Takes on the fault of a reader that `counted_value` gave.
    void adopt_fault(const value_reader& inner);
};

struct push {
    std::string content_type;
    byte_view body;
    std::size_t body_offset = 0;
};

/// A connectionless Push (8.2.4.1). The body borrows from `octets`.
result<push> read_push(byte_view octets);

}  // namespace emskit::wap
