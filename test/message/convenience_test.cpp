// What a newcomer reaches for first, and the ways of writing it that could dangle.
#include <sstream>
#include <unordered_set>

#include <emskit/message/send.hpp>
#include <emskit/object/content.hpp>

#include "message/samples.hpp"

using namespace emskit;
using namespace emskit::test;

BOOST_AUTO_TEST_CASE(deliver_takes_a_time_of_the_system_clock) {
    using namespace std::chrono;
    const system_clock::time_point time = sys_days(2024y / March / 15) + 14h + 30min + 45s + 999ms;
    BOOST_TEST(to_hex(must(deliver({.text = "Hi"}, "+15551234567", time)).at(0)) ==
               "00040B915155214365F700004230514103540002C834");
    BOOST_TEST(to_string(*timestamp_of(must(deliver_tpdus({}, address{}, time)).at(0))) == "2024-03-15T14:30:45+00:00");
    BOOST_TEST(refusal(deliver({}, address{}, system_clock::time_point{})).field == "time stamp");
}

BOOST_AUTO_TEST_CASE(addresses_are_printed_and_hashed) {
    const address number = must(address::parse("+44 7700 900123"));
    std::ostringstream out;
    out << number;
    BOOST_TEST(out.str() == "+447700900123");
    BOOST_TEST(std::unordered_set({number, must(address::parse("+447700900123")), address{}}).size() == 2U);
}

BOOST_AUTO_TEST_CASE(identifiers_and_object_types_have_names) {
    BOOST_TEST(to_string(iei::hyperlink) == "hyperlink");
    BOOST_TEST(to_string(object_type{0x04}) == "color-picture");
    BOOST_TEST(to_string(object_type{0x0C}) == "midi");
    BOOST_TEST(to_string(object_type{0x0D}) == "reserved");
    BOOST_TEST(to_string(object_type{0xFF}) == "format-request");
}

BOOST_AUTO_TEST_CASE(a_substring_is_styled_by_its_code_points) {
    message note{.text = "Café à midi"};
    BOOST_TEST(note.style("à m", {.bold = true}));
    BOOST_TEST(!note.style("noon", {}));
    BOOST_TEST(!note.style("", {}));
    BOOST_TEST((note.formats == std::vector<text_format>{{5, 3, {.bold = true}}}));
}

BOOST_AUTO_TEST_CASE(the_accessors_never_point_into_a_temporary) {
    const bytes octets = hex("0001000B915155214365F7000002C834");
    const auto kept = segment_of(parse(octets, direction::mo).value());
    const address& recipient = *peer_of(parse(octets, direction::mo).value());
    BOOST_TEST(kept->text() == "Hi");
    BOOST_TEST(to_string(recipient) == "+15551234567");
    BOOST_TEST(!timestamp_of(parse(octets, direction::mo).value()));
    BOOST_TEST((timestamp_of(sms_submit{}) == nullptr));

    const tpdu unit = must(parse(octets, direction::mo));
    const auto& submit = std::get<sms_submit>(unit);
    BOOST_TEST(segment_of(submit) == &submit.user_data);
    BOOST_TEST(peer_of(submit) == &submit.destination);
}

BOOST_AUTO_TEST_CASE(the_text_of_a_temporary_object_is_a_copy) {
    const auto text = to_text(make_vcard("BEGIN:VCARD, and long enough to be on the heap"));
    BOOST_TEST(text.value() == "BEGIN:VCARD, and long enough to be on the heap");
    BOOST_TEST(to_text(make_sound(predefined_sound::fanfare)).has_error());
}
