#include <algorithm>
#include <random>

#include <emskit/object/lzss.hpp>

#include "support/support.hpp"

using namespace emskit;
using test::hex;
using test::must;

namespace {

/// The size of the shortest stream, by trying every token at every place.
std::size_t shortest_stream(const bytes& plain) {
    std::vector<std::size_t> from(plain.size() + 1, 0);
    for (std::size_t at = plain.size(); at-- > 0;) {
        std::size_t best = SIZE_MAX;
        for (std::size_t n = 1; n <= 127 && at + n <= plain.size(); ++n) best = std::min(best, 1 + n + from[at + n]);
        for (std::size_t offset = 1; offset <= std::min<std::size_t>(at, 511); ++offset) {
            for (std::size_t n = 1; n <= 63 && n <= offset && at + n <= plain.size(); ++n) {
                if (plain[at + n - 1] != plain[at + n - 1 - offset]) break;
                if (n >= 3) best = std::min(best, 2 + from[at + n]);
            }
        }
        from[at] = best;
    }
    return from[0];
}

bool keeps_the_writing_rules(const bytes& stream) {
    for (std::size_t at = 0; at < stream.size();) {
        if (stream[at] == 0x80) return false;
        if (stream[at] > 0x80) {
            at += 1 + stream[at] - 0x80;
            continue;
        }
        const int length = stream[at] >> 1;
        const int offset = (stream[at] & 1) << 8 | stream[at + 1];
        if (length < 3 || length > offset) return false;
        at += 2;
    }
    return true;
}

}  // namespace

BOOST_AUTO_TEST_CASE(lzss_reads_and_writes_the_example_of_annex_f) {
    const bytes plain = hex("01 02 03 01 02 03 04 01 02 03 01 02 03 01 02 03");
    const bytes stream = hex("83 01 02 03 06 03 81 04 0C 07 06 0D");
    BOOST_TEST(must(lzss::decompress(stream)) == plain);
    BOOST_TEST(to_hex(lzss::compress(plain)) == to_hex(stream));
}

BOOST_AUTO_TEST_CASE(lzss_reads_tokens_that_it_never_writes) {
    BOOST_TEST(to_hex(must(lzss::decompress(hex("81 41 0A 01")))) == "414141414141");
    BOOST_TEST(to_hex(must(lzss::decompress(hex("80 82 41 42 00 01 02 02")))) == "414241");
    BOOST_TEST(must(lzss::decompress(bytes{})).empty());
}

BOOST_AUTO_TEST_CASE(lzss_offsets_have_nine_bits) {
    bytes plain;
    bytes stream;
    for (int block = 0; block < 7; ++block) {
        stream.push_back(0x80 + 73);
        for (int i = 0; i < 73; ++i) plain.push_back(stream.emplace_back(plain.size() % 251));
    }
    stream.insert(stream.end(), {0x7F, 0xFF, 0x07, 0x00});
    for (int i = 0; i < 63; ++i) plain.push_back(plain[plain.size() - 511]);
    for (int i = 0; i < 3; ++i) plain.push_back(plain[plain.size() - 256]);
    BOOST_TEST(must(lzss::decompress(stream)) == plain);
}

BOOST_AUTO_TEST_CASE(lzss_names_the_bad_token_and_keeps_what_came_before) {
    struct broken {
        const char* stream;
        errc code;
        std::size_t offset;
        const char* kept;
    };
    for (const broken& each : {broken{"06 01", errc::malformed, 0, ""}, broken{"81 41 06 00", errc::malformed, 2, "41"},
                               broken{"83 41", errc::truncated, 0, ""}, broken{"81 41 06", errc::truncated, 2, "41"}}) {
        bytes plain;
        const error fault = test::refusal(lzss::decompress(hex(each.stream), plain));
        BOOST_TEST(fault.code == each.code);
        BOOST_TEST(fault.offset.value() == each.offset);
        BOOST_TEST(to_hex(plain) == each.kept);
    }
}

BOOST_AUTO_TEST_CASE(lzss_output_is_capped_exactly) {
    bytes stream = hex("81 41");
    for (int i = 0; i < 1000; ++i) stream.insert(stream.end(), {0x7E, 0x01});
    BOOST_TEST(must(lzss::decompress(stream, 63001)) == bytes(63001, 0x41));
    BOOST_TEST(test::refusal(lzss::decompress(stream, 63000)).code == errc::limit_exceeded);
    BOOST_TEST(test::refusal(lzss::decompress(stream, 0)).code == errc::limit_exceeded);
}

BOOST_AUTO_TEST_CASE(lzss_finds_the_shortest_stream) {
    std::mt19937 random(16);
    for (int round = 0; round < 120; ++round) {
        const unsigned symbols = std::array{1U, 2U, 3U, 8U, 256U}[round % 5];
        bytes plain;
        for (const std::size_t size = random() % 900; plain.size() < size;) {
            const std::size_t back = 1 + random() % 600;
            const bool repeat = random() % 40 == 0 && back <= plain.size();
            for (auto n = repeat ? random() % 90 : 0; n > 0; --n) plain.push_back(plain[plain.size() - back]);
            plain.push_back(random() % symbols);
        }
        const bytes stream = lzss::compress(plain);
        BOOST_TEST(stream.size() == shortest_stream(plain));
        BOOST_TEST(keeps_the_writing_rules(stream));
        BOOST_TEST(must(lzss::decompress(stream)) == plain);
    }
}
