// Any octets, as a compressed stream and as something to compress.
#include <emskit/object/lzss.hpp>

#include "choices.hpp"
#include "promises.hpp"

namespace emskit::fuzz {
namespace {

/// TS 23.040 9.2.3.24.10.1.15.1 read plainly, to hold the quick decoder to. False at the first bad token.
bool decompress_plainly(choices stream, bytes& plain) {
    while (!stream.done()) {
        const std::size_t first = stream.octet();
        const bool literal = first >= 0x80;
        const std::size_t wanted = literal ? first - 0x80 : 1;
        const byte_view rest = stream.take(wanted);
        if (rest.size() < wanted) return false;
        if (literal) {
            plain.insert(plain.end(), rest.begin(), rest.end());
            continue;
        }
        const std::size_t offset = (first & 1) << 8 | rest[0];
        if (offset == 0 || offset > plain.size()) return false;
        for (std::size_t length = first >> 1; length > 0; --length) plain.push_back(plain[plain.size() - offset]);
    }
    return true;
}

void check_lzss(byte_view input) {
    const bytes packed = lzss::compress(input);
    require(packed.size() <= input.size() + (input.size() + 126) / 127, "no stream is longer than literals would be");
    require(std::ranges::equal(sure(lzss::decompress(packed)), input), "what is compressed comes back");

    bytes expected;
    const bool valid = decompress_plainly(choices(input), expected);
    const auto plain = lzss::decompress(input);
    require(accepted(plain, input.size()) == valid, "just the invalid streams are refused");
    if (!valid) return;
    require(*plain == expected, "a stream gives what the clause says");
    sure(lzss::decompress(input, expected.size()));
    if (expected.empty()) return;
    const auto capped = lzss::decompress(input, expected.size() - 1);
    require(!accepted(capped, input.size()) && capped.error().code == errc::limit_exceeded, "the limit is exact");
}

inputs lzss_seeds() {
    inputs seeds;
    for (const bytes& script : random_scripts())
        seeds.push_back(lzss::compress(choices(script).filler(script.size() * 3)));
    return seeds;
}

const registered lzss_target({"lzss", check_lzss, lzss_seeds, nullptr, 1200});

}  // namespace
}  // namespace emskit::fuzz
