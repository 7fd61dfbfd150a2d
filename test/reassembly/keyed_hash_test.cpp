#include "reassembly/keyed_hash.hpp"

#include <set>

#include "support/support.hpp"

namespace emskit::test {
namespace {

BOOST_AUTO_TEST_CASE(the_hash_depends_on_every_octet_the_length_the_state_and_the_seed) {
    const reassembly::keyed_hash hash(1);
    const reassembly::keyed_hash other(2);
    std::set<std::uint64_t> seen;
    std::size_t count = 0;
    for (const std::size_t size : {0, 1, 3, 4, 7, 8, 9, 15, 16, 17, 33, 255, 256, 257, 600}) {
        bytes data(size);
        seen.insert({hash(data), hash(data, 1), other(data)});
        for (std::uint8_t& octet : data) {
            octet = 0x80;
            seen.insert(hash(data));
            octet = 0;
        }
        count += 3 + size;
    }
    BOOST_TEST(seen.size() == count);
}

BOOST_AUTO_TEST_CASE(neighbouring_keys_spread_over_high_and_low_bits) {
    const reassembly::keyed_hash hash(3);
    std::array<int, 256> high{};
    std::array<int, 256> low{};
    for (int number = 0; number < 256 * 100; ++number) {
        const std::uint64_t value = hash(as_bytes("4477009" + std::to_string(number)));
        ++high.at(value >> 56);
        ++low.at(value & 0xFF);
    }
    BOOST_TEST(std::max(std::ranges::max(high), std::ranges::max(low)) < 150);
}

}  // namespace
}  // namespace emskit::test
