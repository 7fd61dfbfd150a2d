#include "core/base64.hpp"

#include "core/bit_reader.hpp"
#include "core/bit_writer.hpp"

namespace emskit {
namespace {

constexpr std::string_view base64_digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
constexpr unsigned base64_digit_width = 6;

}  // namespace

std::string to_base64(byte_view data) {
    std::string text;
    for (bit_reader in(data); in.ok() && in.remaining() > 0; in.bits(base64_digit_width)) {
        text += base64_digits[in.peek(base64_digit_width)];
    }
    return text.append((4 - text.size() % 4) % 4, '=');
}

std::optional<bytes> from_base64(std::string_view text) {
    constexpr std::string_view blanks = " \t\r\n";
    bit_writer out;
    for (const char digit : text.substr(0, text.find_last_not_of("= \t\r\n") + 1)) {
        if (blanks.find(digit) != std::string_view::npos) continue;
        const std::size_t value = base64_digits.find(digit);
        if (value == std::string_view::npos) return {};
        out.bits(static_cast<std::int64_t>(value), base64_digit_width);
    }
    const std::size_t whole_octets = out.offset() / CHAR_BIT;
    bytes data = *out.finish();
    data.resize(whole_octets);
    return data;
}

}  // namespace emskit
