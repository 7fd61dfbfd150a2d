// Packing and unpacking eight septets at a time in a 64-bit word (SIMD within a register): three rounds of masks and
// shifts close or open the gaps between them.
#include "text/septets.hpp"

#include <boost/endian/conversion.hpp>

#include "text/kernels.hpp"

namespace emskit {
namespace {

using boost::endian::load_little_u64;
using boost::endian::store_little_u64;

constexpr std::size_t word_octets = sizeof(std::uint64_t);

constexpr std::uint64_t spread_group(std::uint64_t word) noexcept {
    word = (word & lower_halves) | (word & lower_halves << half_bits) << 4;
    word = (word & lower_quarters) | (word & lower_quarters << quarter_bits) << 2;
    return (word & lower_eighths) | (word & lower_eighths << septet_bits) << 1;
}

constexpr std::uint64_t gather_group(std::uint64_t word) noexcept {
    word = (word & lower_eighths) | (word >> 1 & lower_eighths << septet_bits);
    word = (word & lower_quarters) | (word >> 2 & lower_quarters << quarter_bits);
    return (word & lower_halves) | (word >> 4 & lower_halves << half_bits);
}

void pack_words(byte_view septets, unsigned fill, std::span<std::uint8_t> packed) noexcept {
    if (packed.size() < group_octets + 2) {
        for (std::size_t at = 0; at < packed.size(); ++at) packed[at] = packed_octet(septets, fill, at);
        return;
    }
    const std::size_t last = packed.size() - 1;
    const auto pack_group = [&](bit_position from, std::size_t at) {
        const std::uint64_t ninth = septets[from.unit + group_septets];
        const std::uint64_t bits = gather_group(load_little_u64(&septets[from.unit])) | ninth << 2 * half_bits;
        store_little_u64(&packed[at], bits >> from.shift);  // its eighth octet is written again later
    };
    const std::size_t last_group = last - group_octets;
    bit_position from = position_of_octet(1, fill);
    for (std::size_t at = 1; at < last_group; at += group_octets, from.unit += group_septets) pack_group(from, at);
    pack_group(position_of_octet(last_group, fill), last_group);
    packed[0] = packed_octet(septets, fill, 0);
    packed[last] = packed_octet(septets, fill, last);
}

void unpack_words(byte_view packed, unsigned fill, std::span<std::uint8_t> septets) noexcept {
    if (septets.size() <= group_septets) {
        std::array<std::uint8_t, word_octets> word{};
        std::copy_n(packed.begin(), std::min(packed.size(), word.size()), word.begin());
        store_little_u64(word.data(), spread_group(load_little_u64(word.data()) >> fill));
        std::copy_n(word.begin(), septets.size(), septets.begin());
        return;
    }
    const auto unpack_group = [&](bit_position from, std::size_t at) {
        store_little_u64(&septets[at], spread_group(load_little_u64(&packed[from.unit]) >> from.shift));
    };
    const std::size_t last_group = septets.size() - group_septets;
    for (std::size_t at = 0, octet = 0; at < last_group; at += group_septets, octet += group_octets) {
        unpack_group({octet, fill}, at);
    }
    unpack_group(position_of_septet(last_group, fill, packed.size() - word_octets), last_group);
}

/// The top bit of each octet of a word, side by side.
constexpr std::uint64_t top_bits_of(std::uint64_t word) noexcept {
    constexpr std::uint64_t top_bits = 0x8080'8080'8080'8080;
    constexpr std::uint64_t into_last_octet = 0x0002'0408'1020'4081;
    return (word & top_bits) * into_last_octet >> (word_octets - 1) * CHAR_BIT;
}

void look_up_words(byte_view input, const octet_table& table, looked_up& out) noexcept {
    out.marks = {};
    std::size_t at = 0;
    for (; at + word_octets <= input.size(); at += word_octets) {
        const std::uint64_t word = load_little_u64(&input[at]);
        std::uint64_t entries = 0;
#pragma GCC unroll 8
        for (unsigned bit = 0; bit < word_octets * CHAR_BIT; bit += CHAR_BIT) {
            entries |= std::uint64_t{table[word >> bit & septet_mask]} << bit;
        }
        store_little_u64(&out.octets[at], entries);
        out.marks[at / looked_up::span] |= top_bits_of(word | entries) << at % looked_up::span;
    }
    for (; at < input.size(); ++at) {
        out.octets[at] = table[input[at] & septet_mask];
        out.marks[at / looked_up::span] |= top_bits_of(input[at] | out.octets[at]) << at % looked_up::span;
    }
}

}  // namespace

const septet_kernels portable_kernels{pack_words, unpack_words, look_up_words};

void pack_septets(byte_view septets, unsigned fill, std::span<std::uint8_t> packed) noexcept {
    best_kernels().pack(septets, fill, packed);
}

void unpack_septets(byte_view packed, unsigned fill, std::span<std::uint8_t> septets) noexcept {
    best_kernels().unpack(packed, fill, septets);
}

}  // namespace emskit
