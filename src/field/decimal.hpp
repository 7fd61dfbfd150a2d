// Two decimal digits in an octet, the tens in the low nibble (TS 23.040 9.1.2.3).
#pragma once

#include "field/bits.hpp"

namespace emskit {

inline constexpr unsigned decimal_base = 10;

constexpr bool is_decimal_pair(unsigned octet) noexcept {
    return low_nibble.of(octet) < decimal_base && high_nibble.of(octet) < decimal_base;
}

/// A nibble that is not a digit reads as 0 (9.2.3.11).
constexpr int from_decimal_pair(unsigned octet) noexcept {
    const auto digit = [](unsigned nibble) { return nibble < decimal_base ? nibble : 0; };
    return static_cast<int>(digit(low_nibble.of(octet)) * decimal_base + digit(high_nibble.of(octet)));
}

/// The last two digits of a number that is not negative.
constexpr std::uint8_t to_decimal_pair(std::int64_t number) noexcept {
    return low_nibble.holding(number / decimal_base % decimal_base) | high_nibble.holding(number % decimal_base);
}

}  // namespace emskit
