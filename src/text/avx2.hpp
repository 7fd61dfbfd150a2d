// What the AVX2 loops share: loads and stores, constants, and table look-up by shuffles.
#pragma once

#include <array>
#include <climits>

#include <immintrin.h>

#include "text/kernels.hpp"

#define EMSKIT_AVX2 __attribute__((target("avx2,popcnt")))

namespace emskit::avx2 {

inline constexpr std::size_t lane_octets = sizeof(__m128i);
inline constexpr std::size_t block_size = sizeof(__m256i);

/// 32 octets, on which the operators work as they do on one. A comparison gives FF where it holds, and else 00.
using octets = std::uint8_t __attribute__((vector_size(block_size)));
using conditions = std::int8_t __attribute__((vector_size(block_size)));

EMSKIT_AVX2 inline __m128i load_lane(const void* from) { return _mm_loadu_si128(static_cast<const __m128i*>(from)); }
EMSKIT_AVX2 inline __m256i load_block(const void* from) {
    return _mm256_loadu_si256(static_cast<const __m256i*>(from));
}
EMSKIT_AVX2 inline void store(void* to, __m128i lane) { _mm_storeu_si128(static_cast<__m128i*>(to), lane); }
EMSKIT_AVX2 inline void store(void* to, __m256i block) { _mm256_storeu_si256(static_cast<__m256i*>(to), block); }

template <class Vector>
EMSKIT_AVX2 __m256i as_block(Vector vector) {
    return reinterpret_cast<__m256i>(vector);
}

template <class Vector>
EMSKIT_AVX2 octets as_octets(Vector vector) {
    return reinterpret_cast<octets>(vector);
}

/// The top bit of each octet, the first octet's lowest.
template <class Vector>
EMSKIT_AVX2 std::uint32_t top_bits(Vector vector) {
    return static_cast<std::uint32_t>(_mm256_movemask_epi8(as_block(vector)));
}

/// A block with `Value` in every octet, or in every 16 bits. It is not `const`, though it never changes: g++ 12 would
/// then build it anew in each round of a loop, with three instructions in place of none.
template <std::uint16_t Value>
alignas(block_size)
    [[gnu::visibility("hidden")]] inline constinit std::array<std::uint16_t, block_size / 2> repeated_units = [] {
        std::array<std::uint16_t, block_size / 2> all{};
        all.fill(Value);
        return all;
    }();

template <std::uint8_t Value>
EMSKIT_AVX2 octets each() {
    return as_octets(load_block(repeated_units<(Value << CHAR_BIT | Value)>.data()));
}

/// Where the bits of `Mask` are those of `Value`.
template <std::uint8_t Mask, std::uint8_t Value>
EMSKIT_AVX2 conditions has_bits(octets all) {
    return (all & each<Mask>()) == each<Value>();
}

/// `chosen` where the top bit of `choice` is set, and `otherwise` elsewhere.
template <class Vector>
EMSKIT_AVX2 octets select(Vector choice, octets chosen, octets otherwise) {
    return as_octets(_mm256_blendv_epi8(as_block(otherwise), as_block(chosen), as_block(choice)));
}

/// The lowest `Width` bits of each octet, moved up by `Distance`; or, if that is negative, `Width` bits moved down.
template <int Distance, unsigned Width>
EMSKIT_AVX2 octets moved_bits(octets all) {
    constexpr unsigned mask = (1U << Width) - 1;
    if constexpr (Distance < 0) {
        return as_octets(_mm256_srli_epi16(as_block(all), -Distance)) & each<mask>();
    } else {
        return as_octets(_mm256_slli_epi16(as_block(all), Distance)) & each<(mask << Distance)>();
    }
}

/// A row of sixteen entries, once for each lane, which a shuffle looks up by the low four bits of its indexes.
struct shuffle_row {
    std::array<std::uint8_t, block_size> entries{};

    constexpr void set(std::size_t index, std::uint8_t entry) { entries[index] = entries[lane_octets + index] = entry; }

    /// Gives zero where the index has its top bit.
    [[nodiscard]] EMSKIT_AVX2 octets look_up(octets indexes) const {
        return as_octets(_mm256_shuffle_epi8(load_block(entries.data()), as_block(indexes)));
    }
};

/// A table of 128 octets. As the indexes go down by sixteen, each takes from every row up to its own, and then turns
/// negative; so a row holds only how it differs from the one before.
class row_table {
public:
    constexpr explicit row_table(const octet_table& table) {
        for (std::size_t at = 0; at < table.size(); ++at) {
            differences_[at / lane_octets].set(at % lane_octets,
                                               table[at] ^ (at < lane_octets ? 0 : table[at - lane_octets]));
        }
    }

    /// The same at run time.
    EMSKIT_AVX2 static row_table load(const octet_table& table) {
        row_table made;
        __m256i before = _mm256_setzero_si256();
#pragma GCC unroll 8
        for (std::size_t row = 0; row < made.differences_.size(); ++row) {
            const __m256i entries = _mm256_broadcastsi128_si256(load_lane(&table[row * lane_octets]));
            store(made.differences_[row].entries.data(), entries ^ before);
            before = entries;
        }
        return made;
    }

    /// The entry for an index of 128 or more means nothing.
    [[nodiscard]] EMSKIT_AVX2 octets look_up(octets indexes) const {
        octets entries{};
#pragma GCC unroll 8
        for (const shuffle_row& row : differences_) {
            entries ^= row.look_up(indexes);
            indexes -= each<lane_octets>();
        }
        return entries;
    }

private:
    row_table() = default;

    std::array<shuffle_row, sizeof(octet_table) / lane_octets> differences_;
};

}  // namespace emskit::avx2
