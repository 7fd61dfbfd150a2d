// TPDUs of every type, each with octets that were worked out from the standard and read back by tshark.
#pragma once

#include <emskit/tpdu/inspect.hpp>

#include "support/support.hpp"

namespace emskit::test {

struct sample {
    tpdu unit;
    bytes octets;  ///< With no SMSC field.

    [[nodiscard]] direction way() const { return direction_of(type_of(unit)); }
};

inline segment text_segment(std::string_view text, std::string_view header = "") {
    const bytes octets = hex(header);
    return must(segment::from_text(text, header_view(octets)));
}

inline std::vector<sample> samples() {
    const address number = must(address::parse("+15551234567"));
    const auto at = [](const std::string& time) { return must(timestamp::parse("2024-03-15T" + time)); };
    const timestamp sent = at("14:30:45Z");
    return {
        {sms_deliver{number, at("14:30:45-05:00"), text_segment("hellohello")},
         hex("040B915155214365F700004230514103540A0AE8329BFD4697D9EC37")},
        {sms_deliver{must(address::parse("emskit1")), at("14:30:45+05:45"), text_segment("1234567")},
         hex("040DD0E5F67C9DA6C7000000423051410354320731D98C56B3DD00")},
        {sms_submit{number, text_segment("a€", "0500032A0201"), 7, {}, relative_validity{0xA7}},
         hex("51070B915155214365F70000A70A0500032A0201C29B32")},
        {sms_submit{number, text_segment("A😀")}, hex("01000B915155214365F70008060041D83DDE00")},
        {sms_submit{number, text_segment("Hi"), 0, {}, must(enhanced_validity::make(std::chrono::seconds(5445), true))},
         hex("09000B915155214365F700004310035400000002C834")},
        {sms_submit{number, text_segment("Hi"), 0, {}, at("14:30:45-03:30")},
         hex("19000B915155214365F700004230514103544902C834")},
        {sms_submit{number, text_segment("Türkçe", "03240101")},
         hex("41000B915155214365F700000C03240101A0FAE5EBCDB80C")},
        {sms_submit{number, text_segment("Hi there", "0A0A040305119A0B020803")},
         hex("41000B915155214365F70000150A0A040305119A0B02080340A6417474595E06")},
        {sms_status_report{7, number, sent, at("14:31:00Z")},
         hex("06070B915155214365F7423051410354004230514113000000")},
        {sms_status_report{
             7, number, sent, at("14:31:00Z"), delivery_status::expired, {.user_data = text_segment("Hi")}},
         hex("06070B915155214365F74230514103540042305141130000460402C834")},
        {sms_command{8, {}, command_type::delete_message, 7, number}, hex("02080002070B915155214365F700")},
        {sms_deliver_report{}, hex("0000")},
        {sms_deliver_report{failure_cause::memory_exceeded}, hex("00D300")},
        {sms_submit_report{{}, sent}, hex("010042305141035400")},
        {sms_submit_report{failure_cause::duplicate, sent}, hex("01C50042305141035400")},
    };
}

/// A PDU cut at every length gives a TPDU, or an error with a field and an offset within it; `annotate` agrees.
inline void check_every_cut(const bytes& whole, reading how) {
    for (auto end = whole.begin(); end != whole.end(); ++end) {
        const bytes cut(whole.begin(), end);
        const auto unit = parse(cut, how.way, {.format = how.format});
        const std::optional<error> fault = annotate(cut, how.way, {.format = how.format}).fault;
        const bool sound =
            unit ? !fault : fault == unit.error() && !fault->field.empty() && fault->offset.value() <= cut.size();
        BOOST_TEST_REQUIRE(sound, to_hex(cut));
    }
}

}  // namespace emskit::test
