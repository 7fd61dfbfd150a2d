// The kernels of septets.cpp, four words at a time. Input shorter than a block goes to the portable ones.
#include "text/kernels.hpp"

#if defined(__x86_64__)

#include "text/tables_avx2.hpp"

namespace emskit::avx2 {
namespace {

constexpr std::size_t block_septets = block_size;
constexpr std::size_t block_octets = packed_octets(block_septets);

/// A shuffle's source for each octet of the two lanes; -1 gives zero.
using shuffle = std::array<std::int8_t, sizeof(__m256i)>;

/// Four words, on which the operators work as they do on one.
using words = std::uint64_t __attribute__((vector_size(sizeof(__m256i))));

EMSKIT_AVX2 words as_words(__m256i block) { return reinterpret_cast<words>(block); }

/// Reads 33 septets, and writes the 28 octets that begin `shift` bits into the first.
EMSKIT_AVX2 inline void pack_block(const std::uint8_t* septets, unsigned shift, std::uint8_t* packed) {
    // Closes up each lane's two groups. The upper lane is stored so as to end with the block, so it leaves a gap.
    static constexpr shuffle close_up{0,  1,  2, 3, 4, 5, 6, 8, 9, 10, 11, 12, 13, 14, -1, -1,
                                      -1, -1, 0, 1, 2, 3, 4, 5, 6, 8,  9,  10, 11, 12, 13, 14};
    constexpr int upper_lane_at = block_octets - lane_octets;
    constexpr std::uint64_t last_octet = std::uint64_t{UINT8_MAX} << 2 * half_bits;

    // Multiplying and adding neighbours joins the septets in pairs, and then the pairs in fours.
    constexpr std::uint16_t septet_weights = 1 | 1 << septet_bits << CHAR_BIT;
    constexpr int pair_weights = 1 | 1 << quarter_bits << 2 * CHAR_BIT;
    const octets masked = as_octets(load_block(septets)) & each<septet_mask>();
    const __m256i pairs = _mm256_maddubs_epi16(load_block(repeated_units<septet_weights>.data()), as_block(masked));
    words bits = as_words(_mm256_madd_epi16(pairs, _mm256_set1_epi32(pair_weights)));
    bits = (bits & lower_halves) | (bits >> 4 & lower_halves << half_bits);
    bits |= as_words(load_block(septets + 1)) & last_octet;  // each word's ninth septet

    const __m256i lanes = _mm256_shuffle_epi8(as_block(bits >> shift), load_block(close_up.data()));
    const __m128i lower = _mm256_castsi256_si128(lanes);
    store(packed, lower);
    store(packed + upper_lane_at, _mm256_extracti128_si256(lanes, 1) | _mm_srli_si128(lower, upper_lane_at));
}

EMSKIT_AVX2 void pack_blocks(byte_view septets, unsigned fill, std::span<std::uint8_t> packed) noexcept {
    if (packed.size() < block_octets + 2) return portable_kernels.pack(septets, fill, packed);
    const std::size_t last = packed.size() - 1;
    const std::size_t last_block = last - block_octets;
    bit_position from = position_of_octet(1, fill);
    for (std::size_t at = 1; at < last_block; at += block_octets, from.unit += block_septets) {
        pack_block(&septets[from.unit], from.shift, &packed[at]);
    }
    from = position_of_octet(last_block, fill);
    pack_block(&septets[from.unit], from.shift, &packed[last_block]);
    packed[0] = packed_octet(septets, fill, 0);
    packed[last] = packed_octet(septets, fill, last);
}

constexpr std::size_t octets_loaded = block_octets + 1;

/// Reads `octets_loaded`, and writes the 32 septets that begin `shift` bits into the first.
EMSKIT_AVX2 inline void unpack_block(const std::uint8_t* packed, unsigned shift, std::uint8_t* septets) {
    // Gives each word a group and the octet after it. The upper lane is loaded so as to end with that octet.
    static constexpr shuffle open_up{0, 1, 2, 3, 4, 5, 6, 7, 7, 8, 9,  10, 11, 12, 13, 14,
                                     1, 2, 3, 4, 5, 6, 7, 8, 8, 9, 10, 11, 12, 13, 14, 15};
    const __m256i lanes = _mm256_set_m128i(load_lane(packed + octets_loaded - lane_octets), load_lane(packed));
    words bits = as_words(_mm256_shuffle_epi8(lanes, load_block(open_up.data()))) >> shift;
    bits = (bits & lower_halves) | (bits & lower_halves << half_bits) << 4;
    bits = (bits & lower_quarters) | (bits & lower_quarters << quarter_bits) << 2;
    bits = (bits & lower_eighths) | (bits & lower_eighths << septet_bits) << 1;
    store(septets, as_block(bits));
}

EMSKIT_AVX2 void unpack_blocks(byte_view packed, unsigned fill, std::span<std::uint8_t> septets) noexcept {
    if (septets.size() <= block_septets) return portable_kernels.unpack(packed, fill, septets);
    const std::size_t last_block = septets.size() - block_septets;
    for (std::size_t at = 0, octet = 0; at < last_block; at += block_septets, octet += block_octets) {
        unpack_block(&packed[octet], fill, &septets[at]);
    }
    const bit_position from = position_of_septet(last_block, fill, packed.size() - octets_loaded);
    unpack_block(&packed[from.unit], from.shift, &septets[last_block]);
}

EMSKIT_AVX2 void look_up_blocks(byte_view input, const octet_table& table, looked_up& out) noexcept {
    if (input.size() < block_septets) return portable_kernels.look_up(input, table, out);
    const auto rows = row_table<sizeof table / lane_octets>::load(table);
    out.marks = {};
    for (std::size_t next = 0; next < input.size(); next += block_septets) {
        const std::size_t at = std::min(next, input.size() - block_septets);
        const octets indexes = as_octets(load_block(&input[at]));
        const octets entries = rows.look_up(indexes);
        store(&out.octets[at], as_block(entries));
        const std::uint64_t marks = top_bits(indexes | entries);
        out.marks[next / looked_up::span] |= marks >> (next - at) << next % looked_up::span;
    }
}

}  // namespace

}  // namespace emskit::avx2

const emskit::septet_kernels* emskit::vector_kernels() noexcept {
    static constexpr septet_kernels kernels{avx2::pack_blocks, avx2::unpack_blocks, avx2::look_up_blocks};
    __builtin_cpu_init();  // the caller may be a static constructor
    const bool supported =
        __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") && __builtin_cpu_supports("bmi2");
    return supported ? &kernels : nullptr;
}

#else

const emskit::septet_kernels* emskit::vector_kernels() noexcept { return nullptr; }

#endif
