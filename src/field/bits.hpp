#pragma once

#include <cstdint>

namespace emskit {

/// Some neighbouring bits of an octet, numbered as the standard does: bit 0 is the least significant.
struct bit_field {
    unsigned lowest = 0;
    unsigned width = 1;

    [[nodiscard]] constexpr unsigned mask() const noexcept { return ((1U << width) - 1) << lowest; }
    [[nodiscard]] constexpr unsigned of(unsigned octet) const noexcept { return (octet & mask()) >> lowest; }
    [[nodiscard]] constexpr bool set_in(unsigned octet) const noexcept { return (octet & mask()) != 0; }

    /// An octet with `value` (a number, flag or enumerator) in this field and zeros elsewhere.
    template <class Value>
    [[nodiscard]] constexpr std::uint8_t holding(Value value) const noexcept {
        return static_cast<std::uint8_t>(static_cast<unsigned>(value) << lowest & mask());
    }
};

inline constexpr bit_field low_nibble{0, 4};
inline constexpr bit_field high_nibble{4, 4};

}  // namespace emskit
