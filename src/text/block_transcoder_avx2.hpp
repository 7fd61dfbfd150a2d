// Transcoding in blocks of 32 octets, with no branch for each character. Every input octet works out the two octets
// that it might give, and whether it gives them. Shuffles from a table then drop the others (stream compaction).
#pragma once

#include <algorithm>
#include <bit>
#include <cstring>

#include "text/avx2.hpp"
#include "text/unicode.hpp"

namespace emskit::avx2 {

/// A block of input, and the neighbours of each of its octets. Beyond the input they are zero.
class block_input {
public:
    block_input(byte_view in, std::size_t at) noexcept : in_(in), at_(at) {}

    [[nodiscard]] EMSKIT_AVX2 octets here() const { return as_octets(load_block(&in_[at_])); }

    // The neighbours are shifted in, not loaded: the input has often just been stored in blocks, and a load that spans
    // two of those has to wait.

    template <std::size_t Distance>
    [[nodiscard]] EMSKIT_AVX2 octets before() const {
        constexpr int both_lower_lanes = 0x20;
        const unsigned one_before = at_ >= 1 ? in_[at_ - 1] : 0;
        const unsigned two_before = at_ >= 2 && Distance == 2 ? in_[at_ - 2] : 0;
        const __m256i edge = _mm256_set1_epi16(static_cast<std::int16_t>(one_before << CHAR_BIT | two_before));
        const __m256i block = as_block(here());
        return as_octets(_mm256_alignr_epi8(block, _mm256_permute2x128_si256(edge, block, both_lower_lanes),
                                            lane_octets - Distance));
    }

    [[nodiscard]] EMSKIT_AVX2 octets after() const {
        constexpr int both_upper_lanes = 0x31;
        const __m256i edge =
            _mm256_set1_epi8(static_cast<char>(at_ + block_size < in_.size() ? in_[at_ + block_size] : 0));
        const __m256i block = as_block(here());
        return as_octets(_mm256_alignr_epi8(_mm256_permute2x128_si256(block, edge, both_upper_lanes), block, 1));
    }

private:
    byte_view in_;
    std::size_t at_;
};

EMSKIT_AVX2 inline std::size_t ones(std::uint32_t bits) { return static_cast<std::size_t>(std::popcount(bits)); }

/// What a block of input becomes. Each mask has a bit for each input octet, and so has a `range`.
struct block_output {
    octets first;
    octets second;
    std::uint32_t has_first;
    std::uint32_t has_second;

    /// The last octet of each character that could be converted: of all, of those of two octets or more, and
    /// a bit for each octet beyond two.
    std::array<std::uint32_t, 3> ends;

    [[nodiscard]] EMSKIT_AVX2 std::size_t octets_written(std::uint32_t range) const {
        return ones(has_first & range) + ones(has_second & range);
    }

    /// The input of the characters that end in the range.
    [[nodiscard]] EMSKIT_AVX2 std::size_t octets_read(std::uint32_t range) const {
        return ones(ends[0] & range) + ones(ends[1] & range) + ones(ends[2] & range);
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
constexpr auto compacting_shuffles = [] {
    std::array<std::array<std::uint8_t, lane_octets>, UINT8_MAX + 1> shuffles{};
    for (unsigned mask = 0; mask < shuffles.size(); ++mask) {
        std::size_t count = 0;
        for (unsigned pair = 0; pair < CHAR_BIT; ++pair) {
            const bool marked = (mask >> pair & 1) != 0;
            if (marked && Kind != compaction::marked_seconds)
                shuffles[mask][count++] = static_cast<std::uint8_t>(2 * pair);
            if (marked || Kind == compaction::marked_firsts_and_seconds) {
                shuffles[mask][count++] = static_cast<std::uint8_t>(2 * pair + 1);
            }
        }
    }
    return shuffles;
}();

/// Writes what is kept of eight pairs, and gives its end. It overwrites `lane_octets`.
template <compaction Kind>
EMSKIT_AVX2 std::uint8_t* compact_lane(__m128i pairs, std::uint32_t mask, std::uint8_t* out) {
    mask &= UINT8_MAX;
    store(out, _mm_shuffle_epi8(pairs, load_lane(compacting_shuffles<Kind>[mask].data())));
    if constexpr (Kind == compaction::marked_seconds) return out + ones(mask);
    if constexpr (Kind == compaction::marked_pairs) return out + 2 * ones(mask);
    return out + CHAR_BIT + ones(mask);
}

template <compaction Kind>
EMSKIT_AVX2 void compact(const block_output& block, std::uint32_t mask, std::uint8_t* out) {
    const __m256i low = _mm256_unpacklo_epi8(as_block(block.first), as_block(block.second));
    const __m256i high = _mm256_unpackhi_epi8(as_block(block.first), as_block(block.second));
    out = compact_lane<Kind>(_mm256_castsi256_si128(low), mask, out);
    out = compact_lane<Kind>(_mm256_castsi256_si128(high), mask >> CHAR_BIT, out);
    out = compact_lane<Kind>(_mm256_extracti128_si256(low, 1), mask >> 2 * CHAR_BIT, out);
    compact_lane<Kind>(_mm256_extracti128_si256(high, 1), mask >> 3 * CHAR_BIT, out);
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
EMSKIT_AVX2 inline void compact_any(const block_output& block, std::uint8_t* out) {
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
}

/// Writes a block's output, which may overwrite `lane_octets` more. `Usual` is tried first.
template <compaction Usual>
EMSKIT_AVX2 inline void write_block(const block_output& block, std::uint8_t* out) {
    const bool grows = Usual == compaction::marked_firsts_and_seconds;
    const bool is_usual = grows ? block.has_second == UINT32_MAX
                                : block.has_first == (Usual == compaction::marked_pairs ? block.has_second : 0);
    if (is_usual) {
        compact<Usual>(block, grows ? block.has_first : block.has_second, out);
    } else {
        compact_any(block, out);
    }
}

/// The first input octet whose output passes `room`, by binary search.
EMSKIT_AVX2 inline std::size_t first_that_does_not_fit(const block_output& block, std::size_t room) {
    std::size_t fitting = 0;
    for (std::size_t step = block_size / 2; step != 0; step /= 2) {
        fitting += block.octets_written((1U << (fitting + step)) - 1) <= room ? step : 0;
    }
    return fitting;
}

/// Goes on from `start`, a block at a time, until the input ends or `out` is full. The last block overlaps the one
/// before. The characters that were converted are only counted: if their octets do not add up to all that was passed,
/// the input has something else among them, and the result is `start` again.
template <block_output (*Convert)(const block_input&), compaction Usual>
EMSKIT_AVX2 transcoded transcode_blocks(byte_view in, std::span<std::uint8_t> out, transcoded start) {
    constexpr std::size_t longest_unfinished = 2;
    if (in.size() < block_size) return start;
    transcoded done = start;
    for (std::size_t next = start.read; next < in.size(); next += block_size) {
        if (next - done.read > longest_unfinished) return start;
        const std::size_t at = std::min(next, in.size() - block_size);
        const block_output block = Convert({in, at});
        if (at != next) {
            const std::uint32_t overlap = (1U << (next - at)) - 1;
            done = {done.read - block.octets_read(overlap), done.written - block.octets_written(overlap)};
        }

        const std::size_t size = block.octets_written(UINT32_MAX);
        const std::size_t room = out.size() - done.written;
        std::array<std::uint8_t, 2 * block_size + lane_octets> scratch;
        const bool has_slack = size + lane_octets <= room;
        write_block<Usual>(block, has_slack ? &out[done.written] : scratch.data());
        if (!has_slack && room != 0) std::memcpy(&out[done.written], scratch.data(), std::min(size, room));
        if (size > room) {
            // The first character that does not fit must start where those that do have ended.
            const std::size_t refused_at = first_that_does_not_fit(block, room);
            const std::uint32_t refused = 1U << refused_at;
            done = {done.read + block.octets_read(refused - 1), done.written + block.octets_written(refused - 1)};
            // Output comes from a character's last octet, or else from its second.
            const std::size_t octets_before = (block.ends[0] & refused) != 0 ? block.octets_read(refused) - 1 : 1;
            return done.read + octets_before == at + refused_at ? done : start;
        }
        done = {done.read + block.octets_read(UINT32_MAX), done.written + size};
    }
    return done.read == in.size() ? done : start;
}

}  // namespace emskit::avx2
