// Transcoding in blocks of 32 octets, with no branch for each character. Every input octet works out the two octets
// that it might give, and whether it gives them. Compaction then drops the others.
#pragma once

#include <bit>

#include "text/block_reader_avx2.hpp"
#include "text/compaction_avx2.hpp"
#include "text/transcoders.hpp"
#include "text/utf8.hpp"

namespace emskit::avx2 {

static_assert(vector_slack >= 2 * block_size + lane_octets);

/// What a block of input becomes. What it gives from the first character that cannot be converted on is ignored.
struct block_output {
    octet_pairs pairs;

    /// `starts[n]` marks the first octet of each character that can be converted and has more than n octets.
    std::array<std::uint32_t, 4> starts;

    /// The other octets of those characters, some of which may lie in the next block.
    [[nodiscard]] std::uint64_t later_octets() const noexcept {
        return std::uint64_t{starts[1]} << 1 | std::uint64_t{starts[2]} << 2 | std::uint64_t{starts[3]} << 3;
    }
};

/// Where an octet of UTF-8 is any but the first of its character. As signed numbers, those are the lowest.
EMSKIT_AVX2 inline conditions is_continuation(octets all) { return is_below<utf8::two_octet_tag>(all); }

/// The first input octet whose output passes `room`, by binary search.
EMSKIT_AVX2 inline std::size_t first_that_does_not_fit(const octet_pairs& pairs, std::size_t room) {
    std::size_t fitting = 0;
    for (std::size_t step = block_size / 2; step != 0; step /= 2) {
        fitting += pairs.count_kept((1U << (fitting + step)) - 1) <= room ? step : 0;
    }
    return fitting;
}

/// Goes on from `done` until the input ends, `Convert` does not know a character, or the next would pass `room`.
/// Where the room can run out, a character gives its output at its first octet, or half there and half at its second.
template <block_output (*Convert)(const block_input&), compaction Usual>
EMSKIT_AVX2 transcoded transcode_blocks(const block_reader& in, std::size_t size, std::uint8_t* out, std::size_t room,
                                        transcoded done) {
    block_input input{.next = in.load(done.read)};
    std::uint64_t later_octets = 0;
    while (done.read < size) {
        input = {input.here, input.next, in.load(done.read + block_size)};
        const block_output block = Convert(input);
        later_octets = later_octets >> block_size | block.later_octets();
        const auto converted = static_cast<std::uint32_t>(block.starts[0] | later_octets);
        const auto written = static_cast<std::size_t>(write_kept<Usual>(block.pairs, out + done.written) - out);
        if (converted == UINT32_MAX && done.read + block_size <= size && written <= room) {
            done = {done.read + block_size, written};
            continue;
        }

        std::size_t end = std::min(static_cast<std::size_t>(std::countr_one(converted)), size - done.read);
        const bool overflows = block.pairs.count_kept(first_bits(end)) > room - done.written;
        if (overflows) end = first_that_does_not_fit(block.pairs, room - done.written);
        done = {done.read + end, done.written + block.pairs.count_kept(first_bits(end))};
        constexpr std::size_t half_a_character = Usual == compaction::marked_pairs ? 2 : 1;
        const bool parts_a_character = overflows && (later_octets >> end & 1) != 0;
        return parts_a_character ? transcoded{done.read - 1, done.written - half_a_character} : done;
    }
    return done;
}

}  // namespace emskit::avx2
