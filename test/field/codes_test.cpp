#include <emskit/field/codes.hpp>
#include <emskit/field/data_coding.hpp>

#include "support/support.hpp"

using namespace emskit;

BOOST_AUTO_TEST_CASE(every_data_coding_has_the_alphabet_of_its_group) {
    // A letter for each four values: s is septets, o is octets (compressed ones too), u is UCS-2.
    const std::string_view expected =
        "sous"
        "sous"
        "ooos"
        "ooos"
        "sous"
        "sous"
        "ooos"
        "ooos"
        "ssss"
        "ssss"
        "ssss"
        "ssss"
        "ssss"
        "ssss"
        "uuuu"
        "soso";
    for (unsigned octet = 0; octet < 256; ++octet) {
        const alphabet coding = data_coding{static_cast<std::uint8_t>(octet)}.alphabet();
        BOOST_TEST("sou"[static_cast<int>(coding)] == expected[octet / 4], "DCS " << octet);
    }
}

BOOST_AUTO_TEST_CASE(data_codings_are_explained) {
    const std::vector<std::pair<std::uint8_t, const char*>> cases{
        {0x03, "7-bit text"},
        {0x18, "UCS-2, class 0 (flash)"},
        {0x28, "compressed UCS-2"},
        {0x44, "8-bit data, deleted after reading"},
        {0x3D, "reserved, read as 7-bit text"},
        {0x84, "reserved, read as 7-bit text"},
        {0xC8, "7-bit text, voicemail indicator on, text may be discarded"},
        {0xE2, "UCS-2, email indicator off, text stored"},
        {0xFE, "8-bit data, class 2 (SIM)"}};
    for (const auto& [octet, words] : cases) BOOST_TEST(describe(data_coding{octet}) == words);
}

BOOST_AUTO_TEST_CASE(data_codings_are_made_from_their_meaning) {
    BOOST_TEST(data_coding::make(alphabet::ucs2).octet == 0x08);
    BOOST_TEST(data_coding::make(alphabet::octets, message_class::sim, true).octet == 0x56);
    BOOST_TEST(test::must(data_coding::make(alphabet::gsm7, {.kind = waiting_kind::fax, .store = false})).octet ==
               0xC9);
    BOOST_TEST(test::must(data_coding::make(alphabet::ucs2, waiting_indication{.active = false})).octet == 0xE0);
    BOOST_TEST(data_coding::make(alphabet::ucs2, waiting_indication{.store = false}).has_error());
}

BOOST_AUTO_TEST_CASE(a_status_has_the_outcome_of_its_range_unless_it_is_reserved) {
    using enum delivery_outcome;
    const std::vector<std::pair<std::uint8_t, delivery_outcome>> cases{
        {0x00, completed}, {0x1F, completed}, {0x20, still_trying}, {0x30, still_trying},
        {0x49, failed},    {0x5F, failed},    {0x60, given_up},     {0x03, given_up},
        {0x26, given_up},  {0x4A, given_up},  {0x80, given_up},     {0xFF, given_up}};
    for (const auto& [octet, outcome] : cases) BOOST_TEST((outcome_of(delivery_status{octet}) == outcome), +octet);
}

BOOST_AUTO_TEST_CASE(codes_are_explained) {
    const std::vector<std::pair<std::string, const char*>> cases{
        {describe(delivery_status::expired), "permanent error: validity period expired"},
        {describe(delivery_status{0x61}), "temporary error, given up: recipient busy"},
        {describe(delivery_status{0xE1}), "temporary error, given up: reserved, read as service rejected"},
        {describe(protocol_id{0x47}), "replace type 7"},
        {describe(protocol_id{0x80}), "reserved, read as ordinary"},
        {describe(command_type{2}), "delete the message"},
        {describe(command_type{0xE5}), "specific to the service centre"},
        {describe(failure_cause{0xD3}), "memory capacity exceeded"},
        {describe(failure_cause{0xD6}), "reserved, read as unspecified error"}};
    for (const auto& [words, expected] : cases) BOOST_TEST(words == expected);
}
