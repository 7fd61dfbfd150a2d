#include "fuzz/kit.hpp"

using namespace emskit;
using test::hex;
using test::referee;

BOOST_AUTO_TEST_SUITE(fuzz_referee)

BOOST_AUTO_TEST_CASE(a_header_is_listed_element_by_element) {
    BOOST_TEST(referee(EMSKIT_FUZZ_UDH, hex("0E 0504 0B84 23F0 0804 012A 0302 1A00")) ==
               "header read\nelement 05 0B8423F0\nelement 08 012A0302\nelement 1A\nconcatenation 298 3 2\n"
               "ports 2948 9200\nverdict clean\n");
}

BOOST_AUTO_TEST_CASE(faults_in_a_header_change_the_verdict) {
    const auto read = [](std::string_view digits) {
        return referee(EMSKIT_FUZZ_UDH, hex(digits), "header skipped concatenation verdict");
    };
    BOOST_TEST(read("") == "header none\nverdict clean\n");
    BOOST_TEST(read("00 FFFF") == "header read\nverdict clean\n");
    BOOST_TEST(read("05 0003 2A0200") == "header read\nskipped 00 2A0200\nverdict faulty\n");
    BOOST_TEST(read("06 0003 2A0201 00") == "header ignored\nverdict faulty\n");
    BOOST_TEST(read("06 0003 2A0201") == "verdict refused\n");
}

BOOST_AUTO_TEST_CASE(only_whole_words_choose_the_kinds) {
    const bytes submit = hex("41 00 03 91 21F3 00 04 09 06 2204 0391 21F3 4142");
    constexpr unsigned format = EMSKIT_FUZZ_TPDU | EMSKIT_FUZZ_MO;
    BOOST_TEST(referee(format, submit, "reply-address data") == "reply-address +123\ndata 4142\n");
    BOOST_TEST(referee(format, submit, "alphabet tpdu address") == "tpdu submit\naddress +123\nalphabet 8bit\n");
    BOOST_TEST(referee(format, submit, "").empty());
}

BOOST_AUTO_TEST_CASE(a_text_cannot_forge_a_line_or_end_the_string) {
    const bytes pdu = hex("00 01 00 00 81 00 08 08 0061 000A 0000 005C");
    BOOST_TEST(referee(EMSKIT_FUZZ_PDU | EMSKIT_FUZZ_MO, pdu, "text") == "text a\\x0A\\x00\\x5C\n");
}

BOOST_AUTO_TEST_CASE(segments_are_joined_and_a_lone_one_is_not_blamed_for_the_rest) {
    const std::string first = "41 00 00 81 00 08 0D 0A 0003070201 0A03000113 0061";
    const std::string second = "41 00 00 81 00 08 0C 09 0003070202 0B020103 0062";
    const auto read = [](unsigned format, const std::string& digits) {
        return referee(format | EMSKIT_FUZZ_MO, hex(digits), "missing text format object verdict");
    };
    BOOST_TEST(read(EMSKIT_FUZZ_SEGMENTS, "13" + second + "14" + first) ==
               "text ab\nformat 0 1 13\nobject 00 2 03\nverdict clean\n");
    BOOST_TEST(read(EMSKIT_FUZZ_SEGMENTS, "14" + first + "02 41") ==
               "missing 2\ntext a\nformat 0 1 13\nverdict faulty\n");
    BOOST_TEST(read(EMSKIT_FUZZ_TPDU, first) == "missing 2\ntext a\nformat 0 1 13\nverdict clean\n");
    BOOST_TEST(read(EMSKIT_FUZZ_SEGMENTS, "") == "verdict refused\n");
}

BOOST_AUTO_TEST_CASE(an_unknown_format_gives_nothing) {
    std::uint8_t octet = 7;
    for (const unsigned format : {0U, 5U, 0x100U, 0x201U}) {
        BOOST_TEST(!emskit_fuzz_referee(format, &octet, 1, nullptr));
        BOOST_TEST(emskit_fuzz_mutate(format, &octet, 1, 1, 0) == 0U);
        BOOST_TEST(emskit_fuzz_crossover(format, nullptr, 0, nullptr, 0, &octet, 1, 0) == 0U);
        BOOST_TEST(emskit_fuzz_vectors(format, 1, [](const emskit_fuzz_vector*, void*) {}, nullptr) == 0U);
    }
    BOOST_TEST(octet == 7);
}

BOOST_AUTO_TEST_SUITE_END()
