#include <emskit/tpdu/segment.hpp>

#include "tpdu/samples.hpp"
#include "tpdu/user_data.hpp"

using namespace emskit;

namespace {

/// The user data of a SUBMIT to the empty address.
result<segment> user_data_from(data_coding dcs, bool has_header, std::uint8_t length, std::string_view digits) {
    const std::string opening = has_header ? "41 00 0000 00" : "01 00 0000 00";
    const std::string octets = opening + to_hex(bytes{dcs.octet, length}) + std::string(digits);
    const auto unit = parse(test::hex(octets), direction::mo, {.format = pdu_format::tpdu});
    if (!unit) return unit.error();
    return *segment_of(*unit);
}

}  // namespace

BOOST_AUTO_TEST_CASE(a_header_takes_its_room_from_the_body) {
    const std::vector<std::array<std::size_t, 4>> header_septets_octets_units{
        {0, 160, 140, 70},  {4, 155, 136, 68}, {6, 153, 134, 67}, {7, 152, 133, 66},
        {12, 146, 128, 64}, {139, 1, 1, 0},    {141, 0, 0, 0}};
    for (const auto& [header, septets, octets, units] : header_septets_octets_units) {
        BOOST_TEST(body_room(alphabet::gsm7, header) == septets);
        BOOST_TEST(body_room(alphabet::octets, header) == octets);
        BOOST_TEST(body_room(alphabet::ucs2, header) == 2 * units);
    }
}

BOOST_AUTO_TEST_CASE(text_takes_septets_if_it_can_and_is_refused_past_one_segment) {
    BOOST_TEST(test::text_segment(std::string(158, 'a') + "€").user_data_length() == 160U);
    BOOST_TEST(test::text_segment(std::string(69, 'a') + "ж").dcs().octet == 0x08);
    BOOST_TEST(test::refusal(segment::from_text(std::string(159, 'a') + "€")).code == errc::does_not_fit);
    BOOST_TEST(test::refusal(segment::from_text(std::string(69, 'a') + "😀")).code == errc::does_not_fit);
    BOOST_TEST(test::refusal(segment::from_text("a\xFF")).code == errc::malformed);
}

BOOST_AUTO_TEST_CASE(parts_that_make_no_segment_are_refused) {
    BOOST_TEST(test::refusal(segment::make({}, {}, test::hex("41 80"))).offset.value() == 1U);
    const bytes cut_header = test::hex("05 00");
    BOOST_TEST(test::refusal(segment::make({}, header_view(cut_header), {})).field == "TP-UDHL");
    BOOST_TEST(test::refusal(segment::make({}, {}, bytes(segment::capacity + 1))).code == errc::does_not_fit);
}

BOOST_AUTO_TEST_CASE(the_longest_text_fits_its_buffer) {
    const bytes hindi = test::hex("03 250106");
    const segment full = test::must(segment::make({}, header_view(hindi), bytes(segment::capacity - 4, 0x15)));
    BOOST_TEST(full.text().size() == 3 * (segment::capacity - 4));
}

BOOST_AUTO_TEST_CASE(a_header_alone_counts_its_fill_bits_as_a_septet) {
    const segment alone = test::text_segment("", "05 00032A0201");
    bytes packed(alone.packed_size(), 0xFF);
    pack_user_data(alone, packed);
    BOOST_TEST(alone.user_data_length() == 7U);
    BOOST_TEST(to_hex(packed) == "0500032A020100");
}

BOOST_AUTO_TEST_CASE(the_length_alone_says_where_text_ends) {
    BOOST_TEST(test::must(user_data_from({}, false, 7, "31D98C56B3DD1A")).text() == "1234567");
    BOOST_TEST(test::must(user_data_from({}, false, 8, "31D98C56B3DD1A")).text() == "1234567\r");
    BOOST_TEST(test::must(user_data_from({}, false, 8, "31D98C56B3DD00")).text() == "1234567@");
    BOOST_TEST(test::refusal(user_data_from({}, false, 9, "31D98C56B3DD00")).code == errc::truncated);
}

BOOST_AUTO_TEST_CASE(the_body_starts_where_the_header_length_says) {
    // After a header that is ignored, after an odd one in UCS-2, and with no fill bits when compressed.
    BOOST_TEST(test::must(user_data_from({}, true, 10, "0500092A0201C29B32")).text() == "a€");
    BOOST_TEST(test::must(user_data_from({0x08}, true, 5, "021A00 0416")).text() == "Ж");
    BOOST_TEST(to_hex(test::must(user_data_from({0x20}, true, 5, "021A00 FFFE")).body()) == "FFFE");
}
