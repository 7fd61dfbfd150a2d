// What the AVX2 loops share: loads and stores, constants, and operations on octets.
#pragma once

#include <array>
#include <climits>

#include <immintrin.h>

#include "text/kernels.hpp"

#define EMSKIT_AVX2 __attribute__((target("avx2,bmi,bmi2,popcnt")))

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

/// Where an octet is less than `Limit`, both taken as signed numbers.
template <std::uint8_t Limit>
EMSKIT_AVX2 conditions is_below(octets all) {
    return reinterpret_cast<conditions>(all) < reinterpret_cast<conditions>(each<Limit>());
}

}  // namespace emskit::avx2
