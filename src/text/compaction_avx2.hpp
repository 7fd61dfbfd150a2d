// Stream compaction: of 32 pairs of octets, shuffles from a table bring together those that a mask keeps.
#pragma once

#include "text/avx2.hpp"

namespace emskit::avx2 {

EMSKIT_AVX2 inline std::size_t ones(std::uint64_t bits) { return static_cast<std::size_t>(_mm_popcnt_u64(bits)); }

/// Each mask has a bit for each pair, and so has a `range`.
struct octet_pairs {
    octets first;
    octets second;
    std::uint32_t has_first;
    std::uint32_t has_second;

    [[nodiscard]] EMSKIT_AVX2 std::size_t count_kept(std::uint32_t range) const {
        return ones(has_first & range) + ones(has_second & range);
    }
};

/// Which octets of each pair are kept, where one mask is enough to say.
enum class compaction {
    marked_seconds,             ///< The text shrinks.
    marked_pairs,               ///< The text becomes 16-bit units.
    marked_firsts_and_seconds,  ///< Every second is kept: the text grows.
};

/// For each mask of eight bits, the shuffle that brings the kept octets of eight pairs to the front.
template <compaction Kind>
alignas(lane_octets) constexpr auto compacting_shuffles = [] {
    std::array<std::uint8_t, (UINT8_MAX + 1) * lane_octets> shuffles{};
    for (unsigned mask = 0; mask <= UINT8_MAX; ++mask) {
        std::size_t at = mask * lane_octets;
        for (unsigned pair = 0; pair < CHAR_BIT; ++pair) {
            const bool marked = (mask >> pair & 1) != 0;
            if (marked && Kind != compaction::marked_seconds) shuffles[at++] = static_cast<std::uint8_t>(2 * pair);
            if (marked || Kind == compaction::marked_firsts_and_seconds) {
                shuffles[at++] = static_cast<std::uint8_t>(2 * pair + 1);
            }
        }
    }
    return shuffles;
}();

/// Writes what octet `Part` of the mask keeps of eight pairs, and gives its end. It overwrites `lane_octets`.
template <compaction Kind, unsigned Part>
EMSKIT_AVX2 std::uint8_t* compact_lane(__m128i pairs, std::uint32_t mask, std::uint8_t* out) {
    // The offset of the shuffle has as many ones as its mask.
    const std::size_t offset = (mask * lane_octets >> Part * CHAR_BIT) & (UINT8_MAX * lane_octets);
    store(out, _mm_shuffle_epi8(pairs, load_lane(&compacting_shuffles<Kind>[offset])));
    if constexpr (Kind == compaction::marked_seconds) return out + ones(offset);
    if constexpr (Kind == compaction::marked_pairs) return out + 2 * ones(offset);
    return out + CHAR_BIT + ones(offset);
}

template <compaction Kind>
EMSKIT_AVX2 std::uint8_t* compact(const octet_pairs& block, std::uint32_t mask, std::uint8_t* out) {
    const __m256i low = _mm256_unpacklo_epi8(as_block(block.first), as_block(block.second));
    const __m256i high = _mm256_unpackhi_epi8(as_block(block.first), as_block(block.second));
    out = compact_lane<Kind, 0>(_mm256_castsi256_si128(low), mask, out);
    out = compact_lane<Kind, 1>(_mm256_castsi256_si128(high), mask, out);
    out = compact_lane<Kind, 2>(_mm256_extracti128_si256(low, 1), mask, out);
    return compact_lane<Kind, 3>(_mm256_extracti128_si256(high, 1), mask, out);
}

/// For four pairs: the low half of the index marks the firsts that are kept, and the high half the seconds.
inline constexpr auto general_shuffles = [] {
    std::array<std::array<std::uint8_t, CHAR_BIT>, UINT8_MAX + 1> shuffles{};
    for (unsigned masks = 0; masks < shuffles.size(); ++masks) {
        std::size_t count = 0;
        for (std::uint8_t octet = 0; octet < CHAR_BIT; ++octet) {
            if ((masks >> (octet / 2 + octet % 2 * 4) & 1) != 0) shuffles[masks][count++] = octet;
        }
    }
    return shuffles;
}();

/// The same for any two masks, in twice as many steps.
EMSKIT_AVX2 inline std::uint8_t* compact_any(const octet_pairs& block, std::uint8_t* out) {
    constexpr unsigned four_bits = 0x0F;
    const __m256i low = _mm256_unpacklo_epi8(as_block(block.first), as_block(block.second));
    const __m256i high = _mm256_unpackhi_epi8(as_block(block.first), as_block(block.second));
#pragma GCC unroll 8
    for (unsigned pair = 0; pair < block_size; pair += 4) {
        const __m256i both = pair % lane_octets < CHAR_BIT ? low : high;
        const __m128i lane = pair < lane_octets ? _mm256_castsi256_si128(both) : _mm256_extracti128_si256(both, 1);
        const __m128i pairs = pair % CHAR_BIT == 0 ? lane : _mm_unpackhi_epi64(lane, lane);
        const unsigned masks = (block.has_first >> pair & four_bits) | (block.has_second >> pair & four_bits) << 4;
        _mm_storeu_si64(out, _mm_shuffle_epi8(pairs, _mm_loadu_si64(general_shuffles[masks].data())));
        out += ones(masks);
    }
    return out;
}

/// Writes the octets that are kept, and gives their end. It may overwrite `lane_octets` more. `Usual` is tried first.
template <compaction Usual>
EMSKIT_AVX2 inline std::uint8_t* write_kept(const octet_pairs& block, std::uint8_t* out) {
    const bool grows = Usual == compaction::marked_firsts_and_seconds;
    const bool is_usual = grows ? block.has_second == UINT32_MAX
                                : block.has_first == (Usual == compaction::marked_pairs ? block.has_second : 0);
    return is_usual ? compact<Usual>(block, grows ? block.has_first : block.has_second, out) : compact_any(block, out);
}

}  // namespace emskit::avx2
