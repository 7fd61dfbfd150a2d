// Every buffer here is exactly as long as it must be, so that a sanitizer sees any access past its end.
#include "text/kernels.hpp"

#include <random>

#include "support/support.hpp"

using namespace emskit;

namespace {

std::vector<const septet_kernels*> kernels_here() {
    if (vector_kernels() == nullptr) return {&portable_kernels};
    return {&portable_kernels, vector_kernels()};
}

bytes random_octets(std::mt19937& random, std::size_t count) {
    bytes octets(count);
    for (auto& octet : octets) octet = static_cast<std::uint8_t>(random());
    return octets;
}

bytes pack_bit_by_bit(const bytes& septets, unsigned fill) {
    bytes packed((fill + 7 * septets.size() + 7) / 8);
    for (std::size_t bit = 0; bit < 7 * septets.size(); ++bit) {
        packed[(fill + bit) / 8] |= (septets[bit / 7] >> bit % 7 & 1) << (fill + bit) % 8;
    }
    return packed;
}

bytes unpack_bit_by_bit(const bytes& packed, unsigned fill, std::size_t count) {
    bytes septets(count);
    for (std::size_t bit = 0; bit < 7 * count; ++bit) {
        septets[bit / 7] |= (packed[(fill + bit) / 8] >> (fill + bit) % 8 & 1) << bit % 7;
    }
    return septets;
}

}  // namespace

BOOST_AUTO_TEST_CASE(septets_pack_from_the_low_bit) {
    bytes packed(9);
    pack_septets(as_bytes("hellohello"), 0, packed);
    BOOST_TEST(to_hex(packed) == "E8329BFD4697D9EC37");
}

BOOST_AUTO_TEST_CASE(fill_bits_align_the_first_septet) {
    const std::vector<std::pair<std::size_t, unsigned>> header_and_fill{{0, 0}, {4, 3}, {6, 1},
                                                                        {7, 0}, {9, 5}, {12, 2}};
    for (const auto& [header, fill] : header_and_fill) BOOST_TEST(fill_bits_after(header) == fill);
}

BOOST_AUTO_TEST_CASE(each_kernel_packs_as_a_plain_loop_at_every_length_and_fill) {
    std::mt19937 random(1);
    for (std::size_t count = 0; count <= 256; ++count) {
        for (unsigned fill = 0; fill < 7; ++fill) {
            const bytes septets = random_octets(random, count);
            const bytes expected = pack_bit_by_bit(septets, fill);
            for (const septet_kernels* kernels : kernels_here()) {
                bytes packed(packed_octets(count, fill), 0xFF);
                kernels->pack(septets, fill, packed);
                BOOST_TEST_REQUIRE(packed == expected, count << " septets after " << fill << " bits");
            }
        }
    }
}

BOOST_AUTO_TEST_CASE(each_kernel_unpacks_as_a_plain_loop_at_every_length_and_fill) {
    std::mt19937 random(2);
    for (std::size_t count = 0; count <= 256; ++count) {
        for (unsigned fill = 0; fill < 7; ++fill) {
            const bytes packed = random_octets(random, packed_octets(count, fill));
            const bytes expected = unpack_bit_by_bit(packed, fill, count);
            for (const septet_kernels* kernels : kernels_here()) {
                bytes septets(count, 0xFF);
                kernels->unpack(packed, fill, septets);
                BOOST_TEST_REQUIRE(septets == expected, count << " septets after " << fill << " bits");
            }
        }
    }
}

BOOST_AUTO_TEST_CASE(each_kernel_looks_up_as_a_plain_loop_at_every_length) {
    std::mt19937 random(3);
    for (std::size_t count = 0; count <= looked_up::capacity; ++count) {
        octet_table table{};
        std::ranges::copy(random_octets(random, table.size()), table.begin());
        const bytes input = random_octets(random, count);
        for (const septet_kernels* kernels : kernels_here()) {
            looked_up out{.marks = {~0ULL, ~0ULL, ~0ULL, ~0ULL}};
            kernels->look_up(input, table, out);
            std::size_t wrong = 0;
            for (std::size_t at = 0; at < looked_up::capacity; ++at) {
                const bool special = at < count && (input[at] > 127 || table[input[at]] > 127);
                if (special != ((out.marks[at / 64] >> at % 64 & 1) != 0)) ++wrong;
                if (at < count && !special && out.octets[at] != table[input[at]]) ++wrong;
            }
            BOOST_TEST_REQUIRE(wrong == 0U, count << " octets");
        }
    }
}
