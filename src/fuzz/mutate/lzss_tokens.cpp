// Edits to the literal blocks and slice descriptors of an LZSS stream.
#include "core/byte_writer.hpp"
#include "fuzz/mutate/edits.hpp"
#include "object/lzss_format.hpp"

namespace emskit::fuzz {
namespace {

constexpr std::size_t most_tokens = 1024;

/// Each token's octets. The last may be cut short.
std::vector<bytes> tokens_in(byte_view stream) {
    std::vector<bytes> tokens;
    while (!stream.empty()) {
        const std::size_t size =
            stream[0] >= lzss::literal_flag ? 1U + stream[0] - lzss::literal_flag : lzss::descriptor_size;
        const byte_view token = stream.first(std::min(size, stream.size()));
        tokens.emplace_back(token.begin(), token.end());
        stream = stream.subspan(token.size());
    }
    return tokens;
}

std::size_t output_size(std::span<const bytes> tokens) {
    std::size_t size = 0;
    for (const bytes& token : tokens) size += token[0] >= lzss::literal_flag ? token.size() - 1 : token[0] >> 1U;
    return size;
}

/// Half of them reach only into the output so far. The others start at or near an end of it, or anywhere.
bytes random_slice(std::size_t output, random_choices& random) {
    const auto reach = static_cast<unsigned>(std::min(output, lzss::max_offset));
    const std::size_t offset =
        random.one_in(2) ? 1 + random.below(reach) : random.near_or_extreme(reach, lzss::offset_bits);
    const std::size_t length = random.near_or_extreme(static_cast<unsigned>(offset), lzss::length_bits);
    const auto descriptor = big_endian(static_cast<std::uint16_t>(length << lzss::offset_bits | offset));
    return {descriptor.begin(), descriptor.end()};
}

bytes random_block(random_choices& random) {
    bytes block = random.octets(1 + random.mostly_small(lzss::max_literals));
    block[0] = static_cast<std::uint8_t>(lzss::literal_flag | (block.size() - 1));
    return block;
}

}  // namespace

void edit_lzss_tokens(bytes& stream, random_choices& random) {
    enum { inserted, replaced, rearranged, first_octet_changed, cut, ways };
    std::vector<bytes> tokens = tokens_in(stream);
    const std::size_t way = tokens.empty() ? std::size_t{inserted} : random.below(ways);
    if (way == inserted || way == replaced) {
        const auto place = way == inserted ? random.place_in(tokens) : tokens.erase(random.item_of(tokens));
        const bytes token =
            random.one_in(4) ? random_block(random) : random_slice(output_size({tokens.begin(), place}), random);
        // A long run of one slice is what makes a short stream expand.
        const std::size_t more_copies = random.one_in(2) ? random.mostly_small(most_tokens / token.size()) : 0;
        tokens.insert(place, 1 + more_copies, token);
    } else if (way == rearranged) {
        rearrange(tokens, most_tokens, random);
    } else if (way == first_octet_changed) {
        random.change(random.pick(tokens)[0]);
    } else {
        tokens.erase(random.item_of(tokens) + 1, tokens.end());
        tokens.back().pop_back();
    }
    stream.clear();
    for (const bytes& token : tokens) append(stream, token);
}

}  // namespace emskit::fuzz
