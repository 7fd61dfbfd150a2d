#include <cctype>

#include <emskit/core/hex.hpp>

#include "support/support.hpp"

using namespace emskit;

BOOST_AUTO_TEST_CASE(hex_is_written_in_upper_case) { BOOST_TEST(to_hex(bytes{0x00, 0xAB, 0x7F}) == "00AB7F"); }

BOOST_AUTO_TEST_CASE(hex_is_read_as_people_copy_it) {
    for (const char* digits : {"00AB7F", "00ab7f\r\n", "00 AB 7F", "00:ab:7f", "0x00AB7F", "0x00, 0xAB, 0X7F"}) {
        BOOST_TEST(test::must(from_hex(digits)) == (bytes{0x00, 0xAB, 0x7F}));
    }
}

BOOST_AUTO_TEST_CASE(bad_hex_is_refused_at_its_character) {
    BOOST_TEST(test::refusal(from_hex("00A")).code == errc::truncated);
    BOOST_TEST(test::refusal(from_hex("0 0")).offset.value() == 0U);
    BOOST_TEST(test::refusal(from_hex("000G")).offset.value() == 3U);
    BOOST_TEST(test::refusal(from_hex("00\x1B")).message == "byte 0x1B is not a hex digit");
}

BOOST_AUTO_TEST_CASE(hex_of_every_length_is_read_and_checked_to_its_ends) {
    bytes octets;
    for (unsigned size = 1; size <= 100; ++size) {
        octets.push_back(static_cast<std::uint8_t>(size * 37));
        const std::string digits = to_hex(octets);
        BOOST_TEST_REQUIRE(test::must(from_hex(digits)) == octets);
        for (std::size_t at = 0; at < digits.size(); ++at) {
            BOOST_TEST_REQUIRE(test::refusal(from_hex(std::string(digits).replace(at, 1, "g"))).offset.value() == at);
        }
    }
}

BOOST_AUTO_TEST_CASE(long_hex_takes_only_digits_at_every_place) {
    const std::string digits = "0123456789abcdefABCDEF9876543210fedcbaFEDCBA00ff11ee22dd33cc44bb55aa";
    for (int value = 0; value <= UINT8_MAX; ++value) {
        for (std::size_t at = 1; at < digits.size(); at += 6) {
            std::string changed = digits;
            changed[at] = static_cast<char>(value);
            const auto read = from_hex(changed);
            if (std::isxdigit(value) != 0) {
                for (char& digit : changed) digit = static_cast<char>(std::toupper(digit));
                BOOST_TEST_REQUIRE(to_hex(read.value()) == changed);
            } else if (std::tolower(value) != 'x') {
                BOOST_TEST_REQUIRE(read.has_error(), "octet " << value << " at " << at);
            }
        }
    }
}
