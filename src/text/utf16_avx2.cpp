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

/// A character's unit is made at its last octet, from that and the two before it.
EMSKIT_AVX2 inline block_output utf16_of(const block_input& in) {
    constexpr std::uint8_t top_five_bits = 0xF8, all_but_lowest_bit = 0xFE;
    const conditions continues = has_bits<two_octet_tag, continuation_tag>(in.here());
    const conditions is_second = continues & has_bits<three_octet_tag, two_octet_tag>(in.before<1>());
    const conditions is_third = continues & has_bits<two_octet_tag, continuation_tag>(in.before<1>()) &
                                has_bits<four_octet_tag, three_octet_tag>(in.before<2>());

    const octets high = (moved_bits<-2, 4>(in.before<1>()) & as_octets(continues)) |
                        (moved_bits<4, 4>(in.before<2>()) & as_octets(is_third));
    const octets low =
        select(in.here(), moved_bits<payload_bits, 2>(in.before<1>()) | (in.here() & each<payload_mask>()), in.here());

    // A sequence is ill-formed if it could have been shorter, or if it gives a surrogate.
    const conditions ends_two = is_second & ~has_bits<all_but_lowest_bit, two_octet_tag>(in.before<1>());
    const conditions ends_three = is_third & ~(has_bits<top_five_bits, 0>(high) |
                                               has_bits<top_five_bits, (first_high_surrogate >> CHAR_BIT)>(high));
    const conditions ends = reinterpret_cast<conditions>(~in.here()) | ends_two | ends_three;
    return {high,
            low,
            top_bits(ends),
            top_bits(ends),
            {top_bits(ends), top_bits(ends_two | ends_three), top_bits(ends_three)}};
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
    const units unit = native_units(in.here());
    const units unit_before = native_units(in.before<2>());
    const auto is_ascii = unit >> ascii_bits == 0;
    const auto is_short = unit >> two_octet_bits == 0;
    const auto is_high = unit >> surrogate_bits == each_unit<high_tag>();
    const auto is_low = unit >> surrogate_bits == each_unit<low_tag>();
    const std::uint32_t ends_pair = top_bits(is_low & (unit_before >> surrogate_bits == each_unit<high_tag>()));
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

    const std::uint32_t ends = (~is_surrogate | ends_pair) & ~first_octets;
    return {.first = as_octets(unit >> 2 * payload_bits | each_unit<three_octet_tag>()),
            .second = select(is_high, as_octets(of_high), as_octets(middle) | last),
            .has_first = ~(top_bits(is_short) | is_surrogate) & first_octets,
            .has_second = ~(top_bits(is_ascii) & first_octets),
            .ends = {ends, ends, ends_pair}};
}

[[gnu::flatten]] EMSKIT_AVX2 transcoded utf8_to_utf16(byte_view in, std::span<std::uint8_t> out) noexcept {
    return transcode_blocks<utf16_of, compaction::marked_pairs>(in, out, {});
}

/// Greek, Cyrillic, Arabic and Hebrew take two octets at most, which fit where the unit was: half the work.
[[gnu::flatten]] EMSKIT_AVX2 transcoded utf16_to_utf8(byte_view in, std::span<std::uint8_t> out) noexcept {
    in = in.first(in.size() - in.size() % 2);
    if (in.size() < block_size) return {};
    transcoded done;
    while (done.read < in.size()) {
        const std::size_t at = std::min(done.read, in.size() - block_size);
        const units unit = native_units(as_octets(load_block(&in[at])));
        if (top_bits(unit >> two_octet_bits == 0) != UINT32_MAX)
            return transcode_blocks<utf8_of, compaction::marked_firsts_and_seconds>(in, out, done);
        const auto is_ascii = unit >> ascii_bits == 0;
        const units both = unit >> payload_bits | each_unit<two_octet_tag>() | continuation_of(unit) << CHAR_BIT;
        const __m256i pairs = as_block(select(is_ascii, as_octets(unit << CHAR_BIT), as_octets(both)));
        // Packing halves each unit's condition, so that a lane's eight bits come first in its sixteen.
        const std::uint32_t has_lead = ~top_bits(_mm256_packs_epi16(as_block(is_ascii), as_block(is_ascii)));
        const std::uint32_t overlap = (1U << (done.read - at)) - 1;
        std::uint8_t* end = &out[done.written - ones(overlap & (first_octets | ~top_bits(is_ascii)))];
        end = compact_lane<compaction::marked_firsts_and_seconds>(_mm256_castsi256_si128(pairs), has_lead, end);
        end = compact_lane<compaction::marked_firsts_and_seconds>(_mm256_extracti128_si256(pairs, 1),
                                                                  has_lead >> lane_octets, end);
        done = {at + block_size, static_cast<std::size_t>(end - out.data())};
    }
    return done;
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
