// The three inner loops of 7-bit text, in a portable form and a vector form.
#pragma once

#include <algorithm>
#include <array>
#include <climits>
#include <cstdint>

#include "text/septets.hpp"

namespace emskit {

/// Set in an octet that is not ASCII, and in a table entry that needs more than a look-up.
inline constexpr std::uint8_t top_bit = 0x80;

using octet_table = std::array<std::uint8_t, septet_mask + 1>;

/// A stretch of input after a table look-up. Only what answers to the input is filled in.
struct looked_up {
    static constexpr std::size_t capacity = 256;
    static constexpr std::size_t span = 64;  ///< The octets that one word of `marks` covers.

    /// With one more span, so that a whole span can be copied from any offset.
    std::array<std::uint8_t, capacity + span> octets;

    /// A bit for each octet whose input or entry had the top bit; its entry in `octets` means nothing.
    std::array<std::uint64_t, capacity / span> marks;
};

struct septet_kernels {
    decltype(&pack_septets) pack;
    decltype(&unpack_septets) unpack;

    /// `input` has at most `looked_up::capacity` octets.
    void (*look_up)(byte_view input, const octet_table& table, looked_up& out) noexcept;
};

/// A 64-bit word at a time, on any processor.
extern const septet_kernels portable_kernels;

/// Null if this processor lacks the instructions.
const septet_kernels* vector_kernels() noexcept;

/// Chosen when the library is loaded, so that no call has to test a guard. Until then it is null, which is safe.
inline const septet_kernels* const chosen_vector_kernels = vector_kernels();

inline const septet_kernels& best_kernels() noexcept {
    return chosen_vector_kernels != nullptr ? *chosen_vector_kernels : portable_kernels;
}

// What both forms share. Neither has a loop for leftovers: the last block is moved back to overlap the one before.

/// Eight septets fill seven octets.
inline constexpr std::size_t group_septets = 8;
inline constexpr std::size_t group_octets = 7;

/// A group is spread over a word by parting it into halves, quarters and eighths, and is gathered in reverse.
/// Each mask picks the lower of each two parts while they are still together.
inline constexpr std::uint64_t lower_halves = 0x0000'0000'0FFF'FFFF;
inline constexpr std::uint64_t lower_quarters = 0x0000'3FFF'0000'3FFF;
inline constexpr std::uint64_t lower_eighths = 0x007F'007F'007F'007F;
inline constexpr unsigned half_bits = 4 * septet_bits;
inline constexpr unsigned quarter_bits = 2 * septet_bits;

/// A position in a string of bits, as whole units (octets or septets) and the bits beyond them.
struct bit_position {
    std::size_t unit;
    unsigned shift;
};

/// Where to load so as to have the septet at `index`, starting no later than the octet `last_start`.
constexpr bit_position position_of_septet(std::size_t index, unsigned fill, std::size_t last_start) noexcept {
    const std::size_t bit = fill + index * septet_bits;
    const std::size_t octet = std::min(bit / CHAR_BIT, last_start);
    return {octet, static_cast<unsigned>(bit - octet * CHAR_BIT)};
}

/// The septet in which a packed octet, other than the first, begins.
constexpr bit_position position_of_octet(std::size_t index, unsigned fill) noexcept {
    const std::size_t bit = index * CHAR_BIT - fill;
    return {bit / septet_bits, static_cast<unsigned>(bit % septet_bits)};
}

/// One packed octet. The first and the last are made so, since they hold fill and spare bits.
inline std::uint8_t packed_octet(byte_view septets, unsigned fill, std::size_t index) noexcept {
    const auto septet = [&](std::size_t at) { return at < septets.size() ? unsigned{septets[at]} & septet_mask : 0U; };
    const auto pair = [&](std::size_t at) { return septet(at) | septet(at + 1) << septet_bits; };
    if (index == 0) return static_cast<std::uint8_t>(pair(0) << fill);
    const bit_position from = position_of_octet(index, fill);
    return static_cast<std::uint8_t>(pair(from.unit) >> from.shift);
}

}  // namespace emskit
