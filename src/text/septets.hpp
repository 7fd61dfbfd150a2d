// Septet packing (TS 23.038 6.1.2.1): bit k of the string is bit k mod 8 of octet k / 8.
#pragma once

#include <cstddef>
#include <span>

#include <emskit/core/bytes.hpp>

namespace emskit {

inline constexpr unsigned septet_bits = 7;
inline constexpr std::uint8_t septet_mask = 0x7F;

/// The bits, 0 to 6, between a header of this many octets and the first septet after it.
constexpr unsigned fill_bits_after(std::size_t header_octets) noexcept {
    return static_cast<unsigned>((septet_bits - header_octets % septet_bits) % septet_bits);
}

/// The octets that septets take after `fill` bits.
constexpr std::size_t packed_octets(std::size_t septets, unsigned fill = 0) noexcept {
    return (fill + septets * septet_bits + septet_bits) / 8;
}

/// Packs after `fill` zero bits. `packed` has exactly `packed_octets`; the top bit of each septet is ignored.
void pack_septets(byte_view septets, unsigned fill, std::span<std::uint8_t> packed) noexcept;

/// Fills `septets` from after `fill` bits. `packed` has at least `packed_octets`.
void unpack_septets(byte_view packed, unsigned fill, std::span<std::uint8_t> septets) noexcept;

}  // namespace emskit
