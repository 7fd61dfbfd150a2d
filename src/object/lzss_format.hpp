// The tokens of an LZSS stream (TS 23.040 9.2.3.24.10.1.15.1). A literal block is 1nnnnnnn and n octets; a slice
// descriptor is 0LLLLLLO OOOOOOOO.
#pragma once

#include <cstddef>
#include <cstdint>

namespace emskit::lzss {

inline constexpr std::uint8_t literal_flag = 0x80;
inline constexpr std::size_t max_literals = 127;
inline constexpr std::size_t descriptor_size = 2;
inline constexpr unsigned length_bits = 6;
inline constexpr unsigned offset_bits = 9;
inline constexpr std::size_t max_offset = 511;
inline constexpr std::size_t min_slice = 3;
inline constexpr std::size_t max_slice = 63;

}  // namespace emskit::lzss
