#include <random>

#include <emskit/text/charset.hpp>
#include <emskit/transport/smpp.hpp>

#include "core/byte_writer.hpp"
#include "core/sentence.hpp"
#include "transport/vectors.hpp"

namespace emskit::test {
namespace {

using namespace std::chrono_literals;

/// `euro_submit`, laid out by SMPP 3.4 section 4.4.1.
constexpr std::string_view euro_submit_sm =
    "00000045 00000004 00000000 00000009  00  00 00 00  01 01 3135353531323334353637 00  40 00 00  00"
    "30303030303130303030303030303052 00  00 00 00 00  09 0500032A0201 611B65";

smpp::fields deliver_sm(std::uint8_t data_coding, bytes body, std::uint8_t esm_class = 0) {
    return {.command = smpp::command_id::deliver_sm,
            .source = {1, 1, "447700900123"},
            .destination = {0, 0, "8080"},
            .esm_class = esm_class,
            .data_coding = data_coding,
            .short_message = std::move(body)};
}

smpp::fields with_payload(std::uint8_t data_coding, bytes body, std::uint8_t esm_class = 0) {
    smpp::fields message = deliver_sm(data_coding, {}, esm_class);
    message.optional_parameters.push_back({smpp::tag::message_payload, std::move(body)});
    return message;
}

void add_sar(smpp::fields& message, std::uint8_t total, std::uint8_t number) {
    message.optional_parameters.push_back({smpp::tag::sar_msg_ref_num, {0x12, 0x34}});
    message.optional_parameters.push_back({smpp::tag::sar_total_segments, {total}});
    message.optional_parameters.push_back({smpp::tag::sar_segment_seqnum, {number}});
}

segment only_segment(const smpp::fields& message, const smpp::dialect& smsc = {}, warning_sink warnings = {}) {
    const carried_tpdus carried = must(smpp::to_tpdus(message, {smsc}, warnings));
    BOOST_TEST_REQUIRE(carried.units.size() == 1U);
    return *segment_of(carried.units[0]);
}

BOOST_AUTO_TEST_CASE(a_submit_goes_to_and_from_submit_sm) {
    sms_submit submit = euro_submit();
    const smpp::fields message = must(smpp::from_tpdu(submit, {.sequence_number = 9}));
    BOOST_TEST(to_hex(must(smpp::write(message))) == to_hex(hex(euro_submit_sm)));
    BOOST_TEST((must(smpp::read(hex(euro_submit_sm))) == message));
    submit.message_reference = 0;
    BOOST_TEST((must(smpp::to_tpdus(message)).units == std::vector<tpdu>{submit}));
}

BOOST_AUTO_TEST_CASE(a_deliver_goes_to_and_from_data_sm) {
    const sms_deliver deliver{
        .originator = must(address::parse("Bakery")), .user_data = must(segment::from_text("Я")), .reply_path = true};
    const smpp::send_options options{.other_party = must(address::parse("+12")), .data_sm = true};
    const bytes wire =
        hex("00000028 00000103 00000000 00000001  00  05 00 42616B65727900  01 01 313200  80 00 08  0424 0002 042F");
    BOOST_TEST(to_hex(must(smpp::write(must(smpp::from_tpdu(deliver, options))))) == to_hex(wire));
    const smpp::fields message = must(smpp::read(wire));
    BOOST_TEST((must(smpp::to_tpdus(message)).units == std::vector<tpdu>{deliver}));
    BOOST_TEST(must(smpp::to_tpdus(message)).scope == "+12");
    BOOST_TEST(must(smpp::to_tpdus(message, {.data_sm_direction = direction::mo})).scope == "Bakery");
}

BOOST_AUTO_TEST_CASE(packed_septets_are_the_user_data_of_the_tpdu) {
    const smpp::dialect packed{.packed = true};
    const smpp::fields message = must(smpp::from_tpdu(euro_submit(), {packed}));
    BOOST_TEST(to_hex(message.short_message) == "0500032A0201C29B32");
    BOOST_TEST(only_segment(message, packed).text() == "a€");
    BOOST_TEST(only_segment(deliver_sm(0, hex("31D98C56B3DD00")), packed).text() == "1234567");
    BOOST_TEST(only_segment(deliver_sm(0, hex("31D98C56B3DD1A")), packed).text() == "1234567");
    BOOST_TEST(only_segment(deliver_sm(0, hex("31D98C56B3DD70")), packed).text() == "12345678");
}

BOOST_AUTO_TEST_CASE(packed_text_that_ends_like_padding_is_warned_of) {
    for (const auto& [text, count] :
         {std::pair{"abcdefg@", 1U}, {"abcdefg\r", 1U}, {"abcdef@", 0U}, {"abcdefgh", 0U}}) {
        std::vector<warning> warnings;
        must(smpp::from_tpdu(sms_submit{.user_data = must(segment::from_text(text))}, {{.packed = true}}, warnings));
        BOOST_TEST(warnings.size() == count, text);
    }
}

BOOST_AUTO_TEST_CASE(each_character_set_is_read_and_written) {
    const std::vector<std::tuple<std::uint8_t, std::string_view, std::string_view>> cases{
        {0x01, "40245F60", "@$_`"}, {0x03, "E7E9", "çé"},       {0x05, "93FA967B", "日本"},
        {0x06, "B4D0", "Да"},       {0x07, "F9EC", "של"},       {0x0A, "1B2442467C1B2842", "日"},
        {0x0D, "C6FCCBDC", "日本"}, {0x0E, "C7D1B1DB", "한글"},
    };
    for (const auto& [coding, digits, text] : cases) {
        const segment read = only_segment(deliver_sm(coding, hex(digits)));
        BOOST_TEST(read.text() == text);
        const auto written = must(smpp::from_tpdu(sms_deliver{.user_data = read}, {.text_coding = coding}));
        BOOST_TEST(to_hex(written.short_message) == digits);
        BOOST_TEST(written.data_coding == coding);
    }
    BOOST_TEST(only_segment(deliver_sm(0, hex("0040"))).text() == "@¡");
    BOOST_TEST(only_segment(deliver_sm(0, hex("40A4")), {.default_charset = "ISO-8859-15"}).text() == "@€");
    BOOST_TEST(smpp::from_tpdu(euro_submit(), {.text_coding = 3}).has_error());
}

BOOST_AUTO_TEST_CASE(data_coding_is_not_tp_dcs) {
    for (const auto& [dcs, coding] : {std::pair<std::uint8_t, std::uint8_t>{0x03, 0x00},
                                      {0x06, 0x04},
                                      {0x0A, 0x08},
                                      {0x10, 0xF0},
                                      {0x16, 0xF6},
                                      {0x18, 0x18},
                                      {0xC8, 0xC8},
                                      {0xF1, 0xF1}}) {
        const sms_submit submit{.user_data = must(segment::make({dcs}, {}, {}))};
        BOOST_TEST(must(smpp::from_tpdu(submit)).data_coding == coding);
    }
    for (const auto& [coding, dcs] : {std::pair<std::uint8_t, std::uint8_t>{0x02, 0x04},
                                      {0x04, 0x04},
                                      {0x08, 0x08},
                                      {0x09, 0x04},
                                      {0x0C, 0x04},
                                      {0x18, 0x18},
                                      {0xF5, 0xF5}}) {
        BOOST_TEST(only_segment(deliver_sm(coding, hex("0041"))).dcs().octet == dcs);
    }
}

BOOST_AUTO_TEST_CASE(a_body_that_belies_its_coding_is_kept_with_a_warning) {
    std::vector<warning> warnings;
    BOOST_TEST(only_segment(deliver_sm(0, hex("636166E9")), {}, warnings).text() == "café");
    BOOST_TEST(to_hex(only_segment(deliver_sm(0x0E, hex("41FF")), {}, warnings).body()) == "41FF");
    BOOST_TEST(warnings.size() == 2U);
}

BOOST_AUTO_TEST_CASE(sar_and_port_parameters_stand_for_header_elements) {
    smpp::fields message = deliver_sm(4, hex("FF"));
    message.optional_parameters = {{smpp::tag::source_port, hex("23F0")}, {smpp::tag::destination_port, hex("0B84")}};
    add_sar(message, 3, 2);
    const segment read = only_segment(message);
    BOOST_TEST(to_hex(read.header().octets()) == to_hex(hex("0C 0804 12340302 0504 0B8423F0")));

    const smpp::fields again = must(smpp::from_tpdu(sms_deliver{.user_data = read}, {.sar = true}));
    BOOST_TEST((again.optional_parameters == message.optional_parameters));
    BOOST_TEST(again.esm_class == 0);

    const bytes ems = hex("09 00032A0201 0B020001");
    const sms_deliver with_sound{.user_data = must(segment::make({}, header_view(ems), {}))};
    BOOST_TEST(must(smpp::from_tpdu(with_sound, {.sar = true})).short_message == ems);
}

BOOST_AUTO_TEST_CASE(faulty_sar_parameters_are_ignored_with_a_warning) {
    std::vector<smpp::fields> cases{deliver_sm(0, {}), deliver_sm(0, {}), deliver_sm(0, hex("0500032A0201"), 0x40)};
    add_sar(cases[0], 2, 3);
    add_sar(cases[1], 2, 1);
    cases[1].optional_parameters.pop_back();
    add_sar(cases[2], 2, 1);
    for (const smpp::fields& message : cases) {
        std::vector<warning> warnings;
        BOOST_TEST(to_hex(only_segment(message, {}, warnings).header().octets()) == to_hex(message.short_message));
        BOOST_TEST(warnings.size() == 1U);
    }
}

BOOST_AUTO_TEST_CASE(a_numbered_segment_stays_one_though_it_grows_as_ucs2) {
    smpp::fields message = deliver_sm(3, bytes(160, 0xE7));
    add_sar(message, 2, 1);
    BOOST_TEST(count_code_points(only_segment(message).text()) == 160U);
    message.short_message.resize(254);
    BOOST_TEST(count_code_points(only_segment(message).text()) == 254U);

    smpp::fields longer = with_payload(0, bytes(1000, 'a'));
    add_sar(longer, 2, 1);
    const segment read = only_segment(longer);
    BOOST_TEST(read.text() == std::string(1000, 'a'));
    BOOST_TEST((read.header().concatenation() == ie::concatenation{0x1234, 2, 1, true}));
    BOOST_TEST(refusal(pdu::make(sms_deliver{.user_data = read})).code == errc::does_not_fit);
}

BOOST_AUTO_TEST_CASE(a_long_payload_is_split_between_whole_characters) {
    for (const std::string_view letter : {"€", "😀"}) {
        std::string text = "a";
        for (int count = 0; count < 300; ++count) text += sentence(letter, count % 40 == 0 ? "b" : "");
        const bool is_gsm = letter == "€";
        bytes user_data = hex("06 05040B8423F0");
        append(user_data, must(is_gsm ? to_septets(text) : to_utf16(text)));
        const auto units = must(smpp::to_tpdus(with_payload(is_gsm ? 0 : 8, user_data, 0x40), {.reference = 7})).units;
        std::string joined;
        for (std::uint8_t number = 0; const tpdu& unit : units) {
            const ie::concatenation expected{7, static_cast<std::uint8_t>(units.size()), ++number, true};
            BOOST_TEST((concatenation_of(unit) == expected));
            BOOST_TEST(segment_of(unit)->header().find<ie::ports>().has_value());
            BOOST_TEST(pdu::make(unit).has_value());
            joined += segment_of(unit)->text();
        }
        BOOST_TEST(joined == text);
    }
}

BOOST_AUTO_TEST_CASE(the_longest_payload_is_carried_whole) {
    std::size_t size = 0;
    for (const tpdu& unit : must(smpp::to_tpdus(with_payload(4, bytes(65'535)))).units) {
        size += segment_of(unit)->body().size();
    }
    BOOST_TEST(size == 65'535U);

    std::size_t letters = 0;
    for (const tpdu& unit : must(smpp::to_tpdus(with_payload(3, bytes(65'535, 0xE7)))).units) {
        letters += count_code_points(segment_of(unit)->text());
    }
    BOOST_TEST(letters == 65'535U);
}

BOOST_AUTO_TEST_CASE(validity_periods_go_both_ways) {
    const std::vector<std::pair<validity, std::string_view>> cases{
        {must(relative_validity::make(90min)), "000000013000000R"},
        {relative_validity{255}, "010216000000000R"},
        {must(timestamp::parse("2024-03-15T14:30:45-03:30")), "240315143045014-"},
    };
    for (const auto& [period, text] : cases) {
        const smpp::fields message = must(smpp::from_tpdu(sms_submit{.validity_period = period}));
        BOOST_TEST(message.validity_period == text);
        BOOST_TEST((std::get<sms_submit>(must(smpp::to_tpdus(message)).units.at(0)).validity_period == period));
    }
    for (const char* text : {"soon", "241315143045014+", "990000000000000R"}) {
        std::vector<warning> warnings;
        must(smpp::to_tpdus({.validity_period = text}, {}, warnings));
        BOOST_TEST(warnings.at(0).field == "validity_period");
    }
}

BOOST_AUTO_TEST_CASE(addresses_are_taken_as_smscs_send_them) {
    const std::vector<std::pair<smpp::party, std::string_view>> cases{
        {{0, 1, "+447700900123"}, "+447700900123"},
        {{1, 18, "447700900123"}, "+447700900123"},
        {{0, 0, "My Bank"}, "My Bank"},
        {{5, 0, "The Corner Bakery"}, "The Corner "},
        {{1, 1, ""}, ""},
    };
    for (const auto& [source, expected] : cases) {
        smpp::fields message = deliver_sm(0, {});
        message.source = source;
        std::vector<warning> warnings;
        const carried_tpdus carried = must(smpp::to_tpdus(message, {}, warnings));
        BOOST_TEST(to_string(*peer_of(carried.units.at(0))) == expected);
        BOOST_TEST(carried.scope == (warnings.empty() ? "8080" : "8080 The Corner Bakery"));
    }
}

BOOST_AUTO_TEST_CASE(a_receipt_is_read_from_its_text_and_parameters) {
    const std::string_view text =
        "id:A1f sub:001 dlvrd:000 submit date:2403151430 Done Date:240315143107 stat:EXPIRED err:012 Text: "
        "stat:DELIVRD";
    smpp::fields message = deliver_sm(0, {text.begin(), text.end()}, 0x04);
    const smpp::receipt expected{"A1f", smpp::message_state::expired, must(timestamp::parse("2024-03-15T14:30")),
                                 must(timestamp::parse("2024-03-15T14:31:07")), "012"};
    BOOST_TEST((smpp::read_receipt(message) == expected));
    const auto report = std::get<sms_status_report>(must(smpp::to_tpdus(message)).units.at(0));
    BOOST_TEST((report.status == delivery_status::expired));
    BOOST_TEST(to_string(report.recipient) == "+447700900123");
    BOOST_TEST(report.parameters.user_data.value().text() == text);

    message.optional_parameters = {{smpp::tag::receipted_message_id, hex("343200")}, {smpp::tag::message_state, {8}}};
    BOOST_TEST(smpp::read_receipt(message).value().message_id == "42");
    BOOST_TEST((smpp::read_receipt(message).value().state == smpp::message_state::rejected));
    message.esm_class = 0;
    BOOST_TEST(!smpp::read_receipt(message));
}

BOOST_AUTO_TEST_CASE(a_status_report_becomes_a_receipt) {
    const tpdu report = tpdu_from("06070B915155214365F7423051410354004230514113000000", direction::mt);
    const smpp::fields message = must(smpp::from_tpdu(report));
    BOOST_TEST(message.esm_class == 0x04);
    BOOST_TEST(as_text(message.short_message) ==
               "id:7 sub:001 dlvrd:001 submit date:2403151430 done date:2403151431 stat:DELIVRD err:000 text:");
    BOOST_TEST(refusal(smpp::from_tpdu(sms_command{})).code == errc::unsupported);
}

BOOST_AUTO_TEST_CASE(session_pdus_are_written) {
    BOOST_TEST(must(smpp::write_bind({.system_id = "u", .password = "p"})) ==
               hex("00000019 00000001 00000000 00000001 7500 7000 00 34 00 00 00"));
    BOOST_TEST(smpp::write_request(smpp::command_id::enquire_link, 2) == hex("00000010 00000015 00000000 00000002"));
    const smpp::header request{.command = smpp::command_id::deliver_sm, .sequence_number = 7};
    BOOST_TEST(write_response(request) == hex("00000011 80000005 00000000 00000007 00"));
    BOOST_TEST(write_response(request, smpp::command_status::invalid_command_id) ==
               hex("00000010 80000000 00000003 00000007"));
    BOOST_TEST(to_string(must(smpp::read_header(write_response(request))).command) == "deliver_sm_resp");
}

BOOST_AUTO_TEST_CASE(what_smpp_cannot_hold_is_refused_by_name) {
    BOOST_TEST(refusal(smpp::write({.source = {.address = std::string(21, '1')}})).field == "source_addr");
    BOOST_TEST(refusal(smpp::write({.service_type = std::string(1, '\0')})).field == "service_type");
    BOOST_TEST(refusal(smpp::write({.short_message = bytes(255)})).field == "short_message");
    BOOST_TEST(refusal(smpp::write({.command = smpp::command_id::data_sm, .protocol_id = 1})).field == "data_sm");
    BOOST_TEST(refusal(smpp::write_bind({.password = "123456789"})).field == "password");
    BOOST_TEST(refusal(smpp::to_tpdus(deliver_sm(0, hex("0500"), 0x40))).field == "short_message");
    BOOST_TEST(refusal(smpp::read_header(hex("FFFFFFFF 00000005 00000000 00000001"))).code == errc::limit_exceeded);
    BOOST_TEST(refusal(smpp::read_header(hex("0000000F 00000005 00000000 00000001"))).code == errc::malformed);
    BOOST_TEST(refusal(smpp::read(hex("00000010 00000015 00000000 00000001"))).code == errc::unsupported);
}

BOOST_AUTO_TEST_CASE(a_pdu_cut_anywhere_names_a_field_and_an_offset) {
    const bytes whole = must(smpp::write(must(smpp::from_tpdu(euro_submit(), {.message_payload = true, .sar = true}))));
    for (std::size_t size = 0; size < whole.size(); ++size) {
        const byte_view cut = byte_view(whole).first(size);
        const error fault = refusal(smpp::read(cut));
        BOOST_TEST(fault.code == errc::truncated);
        BOOST_TEST(fault.offset.value() <= size);
        BOOST_TEST((smpp::annotate(cut).fault == fault));
    }
}

BOOST_AUTO_TEST_CASE(annotations_cover_a_pdu_from_end_to_end) {
    const bytes wire = hex(euro_submit_sm);
    const listing all = smpp::annotate(wire);
    std::size_t bits = 0;
    for (const annotation& field : all.fields)
        BOOST_TEST(std::exchange(bits, bits + field.bit_length) == field.bit_offset);
    BOOST_TEST(bits == wire.size() * 8);
    BOOST_TEST(all.fields.at(1).meaning == "submit_sm");
    const annotation& user_data = all.fields.back();
    BOOST_TEST(user_data.children.at(0).name == "TP-UDH");
    BOOST_TEST(user_data.children.at(1).meaning == "a€");
    BOOST_TEST(user_data.children.at(1).bit_offset == bits - 24);
}

BOOST_AUTO_TEST_CASE(a_mutated_pdu_is_read_and_annotated_alike) {
    const bytes sound = must(smpp::write(must(smpp::from_tpdu(euro_submit(), {.sar = true}))));
    std::mt19937 random(1);
    for (int round = 0; round < 3000; ++round) {
        bytes wire = sound;
        for (int change = 0; change < 3; ++change) wire[16 + random() % (wire.size() - 16)] = random() % 256;
        const auto message = smpp::read(wire);
        BOOST_TEST_REQUIRE(message.has_error() == smpp::annotate(wire).fault.has_value());
        if (!message) continue;
        const auto carried = smpp::to_tpdus(*message, {{.packed = round % 2 == 0}});
        BOOST_TEST_REQUIRE((carried ? !carried->units.empty() : !carried.error().field.empty()));
    }
}

BOOST_AUTO_TEST_CASE(dest_addr_subunit_is_the_class) {
    for (const auto& [coding, subunit, dcs] : {std::tuple<std::uint8_t, std::uint8_t, std::uint8_t>{0x00, 0, 0x00},
                                               {0x00, 1, 0x10},
                                               {0x08, 2, 0x19},
                                               {0x04, 3, 0x16},
                                               {0x03, 4, 0x13},
                                               {0xF0, 1, 0xF0}}) {
        smpp::fields message = deliver_sm(coding, hex("4142"));
        message.optional_parameters = {{smpp::tag{0x0005}, {subunit}}};
        std::vector<warning> warnings;
        BOOST_TEST(only_segment(message, {}, warnings).dcs().octet == dcs);
        BOOST_TEST(warnings.empty());
    }
    for (const std::uint8_t subunit : {std::uint8_t{2}, std::uint8_t{5}}) {
        smpp::fields message = deliver_sm(0xF0, hex("41"));
        message.optional_parameters = {{smpp::tag{0x0005}, {subunit}}};
        std::vector<warning> warnings;
        BOOST_TEST(only_segment(message, {}, warnings).dcs().octet == 0xF0);
        BOOST_TEST(warnings.at(0).field == "dest_addr_subunit");
    }
}

BOOST_AUTO_TEST_CASE(ms_msg_wait_facilities_is_the_indicator) {
    smpp::fields message = deliver_sm(0, hex("41"));
    message.optional_parameters = {{smpp::tag{0x0030}, {0x81}}};  // a fax is waiting
    BOOST_TEST(only_segment(message).dcs().octet == 0xD9);
}

BOOST_AUTO_TEST_CASE(the_class_outlasts_a_change_of_alphabet) {
    BOOST_TEST(only_segment(deliver_sm(0xF0, hex("E7"))).dcs().octet == 0x18);
}

BOOST_AUTO_TEST_CASE(a_command_left_at_its_default_is_warned_of) {
    smpp::fields message{.source = {1, 1, "447700900123"}, .destination = {0, 0, "8080"}, .short_message = hex("41")};
    std::vector<warning> warnings;
    must(smpp::to_tpdus(message, {}, warnings));
    BOOST_TEST(warnings.at(0).field == "command_id");

    warnings.clear();
    const smpp::fields from_the_wire = must(smpp::read(must(smpp::write(message))));
    BOOST_TEST((from_the_wire == message));
    must(smpp::to_tpdus(from_the_wire, {}, warnings));
    must(smpp::to_tpdus(must(smpp::from_tpdu(euro_submit())), {}, warnings));
    message.set_command(smpp::command_id::submit_sm);
    must(smpp::to_tpdus(message, {}, warnings));
    BOOST_TEST(warnings.empty());
}

}  // namespace
}  // namespace emskit::test
