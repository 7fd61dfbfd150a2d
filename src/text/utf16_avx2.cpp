// UTF-8 to and from UTF-16BE, in blocks.
#include "text/transcoders.hpp"

#if defined(__x86_64__)

#include "text/block_transcoder_avx2.hpp"
#include "text/utf8.hpp"

namespace emskit::avx2 {
namespace {

using namespace utf8;

/// Sixteen 16-bit units.
using units = std::uint16_t __attribute__((vector_size(block_size)));

template <std::uint16_t Value>
EMSKIT_AVX2 units each_unit() {
    return reinterpret_cast<units>(load_block(repeated_units<Value>.data()));
}

/// The low octet of a unit, from the last two octets of its UTF-8.
EMSKIT_AVX2 inline octets low_octet_of(octets last_but_one, octets last) {
    return moved_bits<payload_bits, 2>(last_but_one) | (last & each<payload_mask>());
}

/// Adds the characters of four octets. The first octet gives the high surrogate, and the second the low one.
EMSKIT_AVX2 inline void add_surrogate_pairs(const block_input& in, conditions is_first, conditions is_second,
                                            block_output& block) {
    constexpr std::uint8_t high_nibble = 0xF0;
    const octets second = in.after<1>();
    const octets third = in.after<2>();
    // A high surrogate holds the plane less one, in four bits. Any other plane is ill-formed.
    const octets plane = (moved_bits<2, 4>(in.here) | moved_bits<-4, 2>(second)) - each<1>();
    const std::uint32_t starts = top_bits(is_first & has_bits<high_nibble, 0>(plane) & is_continuation(second) &
                                          is_continuation(third) & is_continuation(in.after<3>()));

    octet_pairs& pairs = block.pairs;
    pairs.first = select(is_first, each<(first_high_surrogate >> CHAR_BIT)>() | moved_bits<-2, 2>(plane), pairs.first);
    pairs.second =
        select(is_first, low_octet_of(plane, moved_bits<2, 4>(second) | moved_bits<-4, 2>(third)), pairs.second);
    pairs.first = select(is_second, each<(first_low_surrogate >> CHAR_BIT)>() | moved_bits<-2, 2>(second), pairs.first);
    pairs.second = select(is_second, low_octet_of(second, third), pairs.second);
    pairs.has_first = pairs.has_second |= starts | top_bits(is_second);
    for (std::uint32_t& longer : block.starts) longer |= starts;
}

/// A character's unit is made at its first octet, from that and the two after it.
EMSKIT_AVX2 inline block_output utf16_of(const block_input& in) {
    constexpr std::uint8_t top_five_bits = 0xF8, all_but_lowest_bit = 0xFE;
    const conditions continues = is_continuation(in.after<1>());
    const conditions has_two = continues & has_bits<three_octet_tag, two_octet_tag>(in.here);
    const conditions has_three =
        continues & is_continuation(in.after<2>()) & has_bits<four_octet_tag, three_octet_tag>(in.here);

    const octets last_but_one = select(has_three, in.after<1>(), in.here);
    const octets last = select(has_three, in.after<2>(), in.after<1>());
    const octets high = moved_bits<-2, 4>(last_but_one) | (moved_bits<4, 4>(in.here) & as_octets(has_three));
    const octets low = low_octet_of(last_but_one, last);

    // A sequence is ill-formed if it could have been shorter, or if it gives a surrogate.
    const std::uint32_t of_two = top_bits(has_two & ~has_bits<all_but_lowest_bit, two_octet_tag>(in.here));
    const std::uint32_t of_three =
        top_bits(has_three & ~(has_bits<top_five_bits, 0>(high) |
                               has_bits<top_five_bits, (first_high_surrogate >> CHAR_BIT)>(high)));
    const std::uint32_t starts = ~top_bits(in.here) | of_two | of_three;
    block_output block{.pairs = {select(in.here, high, octets{}), select(in.here, low, in.here), starts, starts},
                       .starts = {starts, of_two | of_three, of_three}};

    const conditions first_of_four = has_bits<four_octet_tag, four_octet_tag>(in.here);
    const conditions second_of_four = has_bits<four_octet_tag, four_octet_tag>(in.before<1>());
    if (top_bits(first_of_four | second_of_four) != 0) add_surrogate_pairs(in, first_of_four, second_of_four, block);
    return block;
}

EMSKIT_AVX2 inline units native_units(octets big_endian) {
    const auto swapped = reinterpret_cast<units>(big_endian);
    return swapped << CHAR_BIT | swapped >> CHAR_BIT;
}

EMSKIT_AVX2 inline units continuation_of(units bits) {
    return (bits & each_unit<payload_mask>()) | each_unit<continuation_tag>();
}

constexpr unsigned ascii_bits = 7, two_octet_bits = 11;
constexpr std::uint32_t first_octets = 0x5555'5555;

/// The first octet of a unit gives the lead octets of its UTF-8, and the second gives the last. Each half of a
/// surrogate pair gives two octets.
EMSKIT_AVX2 inline block_output utf8_of(const block_input& in) {
    constexpr unsigned surrogate_bits = 10;
    constexpr std::uint16_t high_tag = first_high_surrogate >> surrogate_bits,
                            low_tag = first_low_surrogate >> surrogate_bits;
    const units unit = native_units(in.here);
    const units unit_before = native_units(in.before<2>());
    const auto is_ascii = unit >> ascii_bits == 0;
    const auto is_short = unit >> two_octet_bits == 0;
    const auto is_high = unit >> surrogate_bits == each_unit<high_tag>();
    const auto is_low = unit >> surrogate_bits == each_unit<low_tag>();
    const auto low_follows = native_units(in.after<2>()) >> surrogate_bits == each_unit<low_tag>();
    const std::uint32_t is_surrogate = top_bits(is_high | is_low);

    // A high surrogate holds all but the low ten bits of its character, and two of those go with the low surrogate.
    constexpr std::uint16_t high_offset = first_high_surrogate - (first_supplementary >> surrogate_bits);
    const units upper_bits = (unit - each_unit<high_offset>()) >> 2;
    const units of_high =
        upper_bits >> payload_bits | each_unit<four_octet_tag>() | continuation_of(upper_bits) << CHAR_BIT;
    const units low_middle = unit_before << 4 | (unit >> payload_bits & each_unit<(payload_mask >> 2)>());
    const auto middle_bits =
        reinterpret_cast<units>(select(is_low, as_octets(low_middle), as_octets(unit >> payload_bits)));
    const units middle =
        continuation_of(middle_bits) | (reinterpret_cast<units>(is_short) & each_unit<two_octet_tag>());
    const octets last = select(is_ascii, as_octets(unit << CHAR_BIT), as_octets(continuation_of(unit) << CHAR_BIT));

    const std::uint32_t pair_starts = top_bits(is_high & low_follows) & first_octets;
    const std::uint32_t starts = (~is_surrogate & first_octets) | pair_starts;
    return {.pairs = {.first = as_octets(unit >> 2 * payload_bits | each_unit<three_octet_tag>()),
                      .second = select(is_high, as_octets(of_high), as_octets(middle) | last),
                      .has_first = ~(top_bits(is_short) | is_surrogate) & first_octets,
                      .has_second = ~(top_bits(is_ascii) & first_octets)},
            .starts = {starts, starts, pair_starts, pair_starts}};
}

[[gnu::flatten]] EMSKIT_AVX2 transcoded utf8_to_utf16(byte_view in, std::span<std::uint8_t> out,
                                                      std::size_t room) noexcept {
    return transcode_blocks<utf16_of, compaction::marked_pairs>(block_reader(in), in.size(), out.data(), room, {});
}

/// Greek, Cyrillic, Arabic and Hebrew take two octets at most, which fit where the unit was: half the work.
[[gnu::flatten]] EMSKIT_AVX2 transcoded utf16_to_utf8(byte_view in, std::span<std::uint8_t> out) noexcept {
    constexpr compaction grows = compaction::marked_firsts_and_seconds;
    const std::size_t size = in.size() - in.size() % 2;
    const block_reader blocks(in.first(size));
    std::uint8_t* end = out.data();
    const auto written = [&] { return static_cast<std::size_t>(end - out.data()); };
    std::size_t at = 0;
    for (; at < size; at += block_size) {
        const units unit = native_units(blocks.load(at));
        if (top_bits(unit >> two_octet_bits == 0) != UINT32_MAX)
            return transcode_blocks<utf8_of, grows>(blocks, size, out.data(), SIZE_MAX, {at, written()});
        const auto is_ascii = unit >> ascii_bits == 0;
        const units both = unit >> payload_bits | each_unit<two_octet_tag>() | continuation_of(unit) << CHAR_BIT;
        const __m256i pairs = as_block(select(is_ascii, as_octets(unit << CHAR_BIT), as_octets(both)));
        // Packing halves each unit's condition, so that a lane's eight bits come first in its sixteen.
        const std::uint32_t has_lead = ~top_bits(_mm256_packs_epi16(as_block(is_ascii), as_block(is_ascii)));
        end = compact_lane<grows, 0>(_mm256_castsi256_si128(pairs), has_lead, end);
        end = compact_lane<grows, 2>(_mm256_extracti128_si256(pairs, 1), has_lead, end);
    }
    const std::size_t units_of_padding = (at - size) / 2;  // each of which gave one octet
    return {size, written() - units_of_padding};
}

}  // namespace
}  // namespace emskit::avx2

const emskit::transcoder_pair* emskit::vector_utf16_transcoders() noexcept {
    static constexpr transcoder_pair pair{avx2::utf8_to_utf16, avx2::utf16_to_utf8};
    return vector_kernels() != nullptr ? &pair : nullptr;
}

#else

const emskit::transcoder_pair* emskit::vector_utf16_transcoders() noexcept { return nullptr; }

#endif
