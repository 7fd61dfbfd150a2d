#include <random>

#include <emskit/tpdu/inspect.hpp>

#include "tpdu/samples.hpp"

using namespace emskit;

namespace {

/// A line for each field and part: octet.bit+bits name: meaning.
std::string outline(const std::vector<annotation>& fields, const std::string& indent = "") {
    std::string lines;
    for (const annotation& field : fields) {
        lines += indent + std::to_string(field.bit_offset / 8) + '.' + std::to_string(field.bit_offset % 8) + '+' +
                 std::to_string(field.bit_length) + ' ' + field.name + ": " + field.meaning + '\n' +
                 outline(field.children, indent + ' ');
    }
    return lines;
}

/// A DELIVER or SUBMIT such as a network carries.
tpdu everyday_tpdu(std::mt19937& random) {
    std::string number = random() % 3 == 0 ? "" : "+";
    for (auto digits = 3 + random() % 12; digits > 0; --digits) number += static_cast<char>('0' + random() % 10);
    const address peer = test::must(address::parse(random() % 8 == 0 ? "Bakery" : number));
    std::string text = random() % 4 == 0 ? "ж" : "";
    for (auto letters = random() % 60; letters > 0; --letters) text += static_cast<char>('a' + random() % 26);
    const segment user_data = test::text_segment(text, random() % 3 == 0 ? "0500032A0201" : "");
    const timestamp time = test::must(
        timestamp::make(std::chrono::sys_seconds(std::chrono::seconds(1'000'000'000 + random() % 1'000'000'000))));
    const bool flag = random() % 2 == 0;
    if (random() % 2 == 0) return sms_deliver{peer, time, user_data, {}, flag};
    return sms_submit{
        peer, user_data, static_cast<std::uint8_t>(random()), {}, flag ? validity{} : relative_validity{0xA7}};
}

}  // namespace

BOOST_AUTO_TEST_CASE(every_field_is_annotated_down_into_the_elements) {
    const listing all =
        annotate(test::hex("0041000B915155214365F70000150A0A040305119A0B02080340A6417474595E06"), direction::mo);
    BOOST_TEST(!all.fault);
    BOOST_TEST(outline(all.fields) == R"(0.0+8 SMSC: none: the stored one is used
1.0+8 first octet: SMS-SUBMIT
 1.0+1 TP-RP: no reply path
 1.1+1 TP-UDHI: the user data has a header
 1.2+1 TP-SRR: no status report
 1.3+2 TP-VPF: no validity period
 1.5+1 TP-RD: accept a duplicate
 1.6+2 TP-MTI: SMS-SUBMIT
2.0+8 TP-MR: 0
3.0+64 TP-DA: +15551234567 (international, ISDN plan)
11.0+8 TP-PID: ordinary message
12.0+8 TP-DCS: 7-bit text
13.0+8 TP-UDL: 21 septets
14.0+152 TP-UD: 19 octets
 14.0+88 TP-UDH: 2 elements
  14.0+8 TP-UDHL: 10 octets
  15.0+48 text formatting: start 3, length 5, bold, size normal, align center, background white, foreground bright-red
   15.0+8 IEI: text formatting
   16.0+8 IEDL: 4 octets
   17.0+8 start: 3
   18.0+8 length: 5
   19.0+1 strikethrough: no
   19.1+1 underline: no
   19.2+1 italic: no
   19.3+1 bold: yes
   19.4+2 size: normal
   19.6+2 align: center
   20.0+4 background: white
   20.4+4 foreground: bright-red
  21.0+32 predefined sound: position 8, sound tada
   21.0+8 IEI: predefined sound
   22.0+8 IEDL: 2 octets
   23.0+8 position: 8
   24.0+8 sound: tada
 25.0+64 text: Hi there
)");
}

BOOST_AUTO_TEST_CASE(the_fields_of_every_sample_cover_it_end_to_end) {
    for (const auto& sample : test::samples()) {
        std::size_t covered = 0;
        for (const annotation& field : annotate(sample.octets, sample.way(), {.format = pdu_format::tpdu}).fields) {
            BOOST_TEST((field.bit_offset == covered && !field.meaning.empty()), field.name);
            covered += field.bit_length;
        }
        BOOST_TEST(covered == 8 * sample.octets.size());
    }
}

BOOST_AUTO_TEST_CASE(a_faulty_pdu_is_annotated_as_far_as_it_goes) {
    const listing cut = annotate(test::hex("00 04 0081 0000 4230"), direction::mt);
    BOOST_TEST(cut.fields.back().name == "TP-DCS");
    BOOST_TEST(cut.fault.value().field == "TP-SCTS");

    const std::string lines =
        outline(annotate(test::hex("00 41 00 0081 0004 06 05 00032A0203 FF"), direction::mo).fields);
    BOOST_TEST(lines.find("8-bit reference: ignored: the sequence number must be from 1 to the total") !=
               std::string::npos);
    BOOST_TEST(lines.ends_with("14.0+8 ignored: 1 octet after the end of the TPDU\n"));
}

BOOST_AUTO_TEST_CASE(every_sample_is_recognised_with_no_hints) {
    const address center = test::must(address::parse("+15550000000"));
    for (const auto& sample : test::samples()) {
        std::vector<warning> warnings;
        BOOST_TEST((test::must(parse_any(sample.octets, {}, warnings)) == sample.unit), to_hex(sample.octets));
        for (const address& smsc : {address{}, center}) {
            const pdu prefixed = test::must(pdu::make(sample.unit, smsc));
            BOOST_TEST((test::must(parse_any(prefixed, {}, warnings)) == sample.unit), to_hex(prefixed));
        }
        BOOST_TEST(warnings.empty(), to_hex(sample.octets));
    }
}

BOOST_AUTO_TEST_CASE(everyday_traffic_is_recognised_whole_and_refused_when_cut_short) {
    std::mt19937 random(7);
    for (unsigned round = 0; round < 5000; ++round) {
        const tpdu unit = everyday_tpdu(random);
        const pdu written =
            test::must(pdu::make(unit, round % 2 == 0 ? address{} : test::must(address::parse("+447700900000"))));
        for (const byte_view octets : {written.octets(), written.tpdu_octets()}) {
            const auto whole = parse_any(octets);
            BOOST_TEST_REQUIRE((whole && *whole == unit), to_hex(octets));
            BOOST_TEST_REQUIRE(parse_any(octets.first(octets.size() - 1)).has_error(), to_hex(octets));
        }
    }
}

BOOST_AUTO_TEST_CASE(a_hint_is_obeyed_even_against_the_evidence) {
    const bytes deliver = test::samples()[0].octets;
    BOOST_TEST((guess_reading(deliver, {.way = direction::mo}).way == direction::mo));
    BOOST_TEST((guess_reading(deliver, {.format = pdu_format::pdu}).format == pdu_format::pdu));
    BOOST_TEST((guess_reading(deliver, {.way = direction::mt}) == reading{pdu_format::tpdu, direction::mt}));
    BOOST_TEST(parse_any({}).has_error());
}

BOOST_AUTO_TEST_CASE(of_two_plausible_readings_the_pdu_is_taken_with_a_warning) {
    // The first two octets are an SMSC field with no digits, or else the first octet and TP-MR of another SUBMIT.
    const bytes both = test::hex("01 81 01 81 00 00 00 01 00");
    std::vector<warning> warnings;
    BOOST_TEST((guess_reading(both, {}, warnings) == reading{pdu_format::pdu, direction::mo}));
    BOOST_TEST(warnings.at(0).message.find("could be an SMS-SUBMIT without an SMSC field") != std::string::npos);
}
