// Loads input of any length in blocks of 32 octets, and never reads past its end.
#pragma once

#include <algorithm>
#include <numeric>

#include "text/avx2.hpp"

namespace emskit::avx2 {

/// A mask with a bit for each of the first `count` octets of a block, which may be more than it has.
EMSKIT_AVX2 inline std::uint32_t first_bits(std::size_t count) {
    return _bzhi_u32(UINT32_MAX, static_cast<unsigned>(std::min(count, block_size)));
}

class block_reader {
public:
    explicit block_reader(byte_view in) noexcept : in_(in) {
        if (in.size() >= lane_octets) return;
        short_input_ = {};
        std::copy(in.begin(), in.end(), short_input_.begin());
        in_ = short_input_;
    }
    block_reader(const block_reader&) = delete;
    block_reader& operator=(const block_reader&) = delete;
    ~block_reader() = default;

    /// The octets from `at` on. Those beyond the input are zero.
    [[nodiscard]] EMSKIT_AVX2 octets load(std::size_t at) const {
        if (at + block_size <= in_.size()) return as_octets(load_block(&in_[at]));
        if (at >= in_.size()) return octets{};
        return as_octets(_mm256_set_m128i(padded_lane(at + lane_octets), padded_lane(at)));
    }

private:
    /// Read from offset n, this is the shuffle that moves a lane down by n octets and fills it with zeros.
    static constexpr auto sliding_shuffle = [] {
        std::array<std::uint8_t, 2 * lane_octets> sources{};
        sources.fill(top_bit);
        std::iota(sources.begin(), sources.begin() + lane_octets, std::uint8_t{0});
        return sources;
    }();

    [[nodiscard]] EMSKIT_AVX2 __m128i padded_lane(std::size_t at) const {
        const std::size_t from = std::min(at, in_.size() - lane_octets);
        return _mm_shuffle_epi8(load_lane(&in_[from]), load_lane(&sliding_shuffle[std::min(at - from, lane_octets)]));
    }

    byte_view in_;  ///< At least a lane.
    std::array<std::uint8_t, lane_octets> short_input_;
};

/// A block of input between the blocks on either side, which give the neighbours of its octets.
struct block_input {
    octets previous;
    octets here;
    octets next;

    /// For each octet, the one that stands `Distance` before it.
    template <int Distance>
    [[nodiscard]] EMSKIT_AVX2 octets before() const {
        return as_octets(_mm256_alignr_epi8(as_block(here), straddling(previous, here), int{lane_octets} - Distance));
    }

    template <int Distance>
    [[nodiscard]] EMSKIT_AVX2 octets after() const {
        return as_octets(_mm256_alignr_epi8(straddling(here, next), as_block(here), Distance));
    }

private:
    /// The upper lane of one block and the lower lane of the next.
    EMSKIT_AVX2 static __m256i straddling(octets first, octets second) {
        constexpr int upper_then_lower = 0x21;
        return _mm256_permute2x128_si256(as_block(first), as_block(second), upper_then_lower);
    }
};

}  // namespace emskit::avx2
