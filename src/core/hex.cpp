#include <array>

#include <emskit/core/hex.hpp>

#include "core/plain_hex.hpp"
#include "core/sentence.hpp"

namespace emskit {
namespace {

constexpr std::string_view upper_digits = "0123456789ABCDEF";
constexpr std::string_view lower_digits = "0123456789abcdef";
constexpr std::string_view separators = " \t\r\n:,-";
constexpr unsigned nibble_bits = 4;
constexpr std::uint8_t nibble_mask = 0x0F;
constexpr std::uint8_t not_a_digit = 0xFF;

constexpr auto digit_values = [] {
    std::array<std::uint8_t, 256> values{};
    values.fill(not_a_digit);
    for (std::uint8_t value = 0; value <= nibble_mask; ++value) {
        values[static_cast<std::uint8_t>(upper_digits[value])] = value;
        values[static_cast<std::uint8_t>(lower_digits[value])] = value;
    }
    return values;
}();

std::uint8_t digit_value(char digit) { return digit_values[static_cast<std::uint8_t>(digit)]; }

bool is_separator(char letter) { return separators.find(letter) != std::string_view::npos; }

error bad_digit(std::string_view digits, std::size_t at) {
    if (at == digits.size() || is_separator(digits[at])) {
        return {errc::truncated, "hex", "an odd number of digits: each octet needs two", at - 1};
    }
    const bool printable = digits[at] > ' ' && digits[at] <= '~';
    const std::string shown =
        printable ? sentence('\'', digits[at], '\'') : "byte 0x" + to_hex(as_bytes(digits.substr(at, 1)));
    return {errc::malformed, "hex", shown + " is not a hex digit", at};
}

}  // namespace

std::string to_hex(byte_view data) {
    std::string digits(data.size() * 2, '0');
    char* next = digits.data();
    for (const std::uint8_t octet : data) {
        *next++ = upper_digits[octet >> nibble_bits];
        *next++ = upper_digits[octet & nibble_mask];
    }
    return digits;
}

result<bytes> from_hex(std::string_view digits) {
    bytes data(digits.size() / 2);
    if (read_plain_hex(digits, data)) return data;
    std::uint8_t* next = data.data();
    for (std::size_t at = 0; at < digits.size();) {
        const std::uint8_t high = digit_value(digits[at]);
        const std::uint8_t low = at + 1 < digits.size() ? digit_value(digits[at + 1]) : not_a_digit;
        if ((high | low) != not_a_digit) {
            *next++ = static_cast<std::uint8_t>(high << nibble_bits | low);
            at += 2;
        } else if (is_separator(digits[at])) {
            ++at;
        } else if (digits.substr(at, 2) == "0x" || digits.substr(at, 2) == "0X") {
            at += 2;
        } else {
            return bad_digit(digits, high == not_a_digit ? at : at + 1);
        }
    }
    data.resize(static_cast<std::size_t>(next - data.data()));
    return data;
}

}  // namespace emskit
