#include <array>

#include <emskit/core/hex.hpp>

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

/// Most hex is nothing but digits, which go a block at a time, in loops that compilers turn into vector code.
constexpr std::size_t block_octets = 16;

/// Whether the block was all digits. If not, what it wrote means nothing.
bool read_block(const char* digits, std::uint8_t* out) noexcept {
    constexpr std::uint8_t value_of_a = 10, letters = 6, lower_case_bit = 0x20;
    std::array<std::uint8_t, 2 * block_octets> values;
    std::uint8_t all_values = 0;
    for (std::size_t at = 0; at < values.size(); ++at) {
        const auto numeral = static_cast<std::uint8_t>(digits[at] - '0');
        const auto letter = static_cast<std::uint8_t>((digits[at] | lower_case_bit) - 'a');
        const auto of_letter = static_cast<std::uint8_t>(letter < letters ? letter + value_of_a : not_a_digit);
        values[at] = numeral < value_of_a ? numeral : of_letter;
        all_values |= values[at];
    }
    for (std::size_t at = 0; at < block_octets; ++at) {
        out[at] = static_cast<std::uint8_t>(values[2 * at] << nibble_bits | values[2 * at + 1]);
    }
    return all_values != not_a_digit;
}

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
    std::uint8_t* next = data.data();
    std::size_t at = 0;
    for (; digits.size() - at >= 2 * block_octets && read_block(&digits[at], next); at += 2 * block_octets) {
        next += block_octets;
    }
    while (at < digits.size()) {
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
