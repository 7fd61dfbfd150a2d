#include <functional>
#include <random>

#include <emskit/tpdu/pdu.hpp>

#include "tpdu/samples.hpp"

using namespace emskit;

namespace {

constexpr parse_options bare{.format = pdu_format::tpdu};

std::string tpdu_digits(const tpdu& unit) { return to_hex(test::must(pdu::make(unit)).tpdu_octets()); }

template <class Type>
Type parse_as(std::string_view digits, warning_sink warnings = {}) {
    return std::get<Type>(test::must(parse(test::hex(digits), direction_of(type_of(Type{})), bare, warnings)));
}

segment data_segment(std::size_t size) { return test::must(segment::make({0x04}, {}, bytes(size, 0xAB))); }

}  // namespace

BOOST_AUTO_TEST_CASE(every_type_of_tpdu_is_written_and_read) {
    for (const auto& sample : test::samples()) {
        BOOST_TEST(tpdu_digits(sample.unit) == to_hex(sample.octets));
        BOOST_TEST((test::must(parse(sample.octets, sample.way(), bare)) == sample.unit), to_hex(sample.octets));
    }
}

BOOST_AUTO_TEST_CASE(each_flag_has_its_bit_of_the_first_octet) {
    const std::vector<std::pair<tpdu, const char*>> cases{{sms_deliver{.more_messages = true}, "00"},
                                                          {sms_deliver{.loop_prevention = true}, "0C"},
                                                          {sms_deliver{.status_report_indication = true}, "24"},
                                                          {sms_deliver{.reply_path = true}, "84"},
                                                          {sms_submit{.reject_duplicates = true}, "05"},
                                                          {sms_submit{.status_report_request = true}, "21"},
                                                          {sms_submit{.reply_path = true}, "81"},
                                                          {sms_status_report{.more_messages = true}, "02"},
                                                          {sms_status_report{.loop_prevention = true}, "0E"},
                                                          {sms_status_report{.answers_command = true}, "26"},
                                                          {sms_command{.status_report_request = true}, "22"}};
    for (const auto& [unit, first] : cases) {
        BOOST_TEST(tpdu_digits(unit).substr(0, 2) == first);
        BOOST_TEST((test::must(parse(test::must(pdu::make(unit)), direction_of(type_of(unit)))) == unit), first);
    }
}

BOOST_AUTO_TEST_CASE(a_pdu_opens_with_the_smsc_field_which_its_length_leaves_out) {
    const tpdu unit = test::samples()[2].unit;
    const pdu stored = test::must(pdu::make(unit));
    const pdu named = test::must(pdu::make(unit, test::must(address::parse("+15550000000"))));
    BOOST_TEST(to_hex(stored) == "00" + tpdu_digits(unit));
    BOOST_TEST(to_hex(named) == "07915155000000F0" + tpdu_digits(unit));
    BOOST_TEST((stored.tpdu_length() == 23 && named.tpdu_length() == 23 && named.type() == tpdu_type::submit));
    BOOST_TEST(to_string(test::must(parse_smsc(named))) == "+15550000000");
    BOOST_TEST(test::must(parse_smsc(stored)).empty());
}

BOOST_AUTO_TEST_CASE(the_accessors_reach_into_any_type) {
    std::string seen;
    for (const std::size_t index : {0, 2, 8, 9, 10, 11, 13}) {
        const tpdu unit = test::samples()[index].unit;
        seen += to_string(type_of(unit)) + std::string(peer_of(unit) ? " peer" : "") +
                (timestamp_of(unit) ? " time" : "") + (pid_of(unit) ? " pid" : "") + (dcs_of(unit) ? " dcs" : "") +
                (concatenation_of(unit) ? " part" : "") + (segment_of(unit) ? " " + segment_of(unit)->text() : "") +
                "; ";
    }
    BOOST_TEST(seen ==
               "deliver peer time pid dcs hellohello; submit peer pid dcs part a€; status-report peer time; "
               "status-report peer time Hi; command peer pid; deliver-report; submit-report time; ");
}

BOOST_AUTO_TEST_CASE(a_fault_is_named_with_its_field_and_offset) {
    struct fault_case {
        const char* digits;
        direction way;
        const char* field;
        std::size_t offset;
        errc code;
    };
    const std::vector<fault_case> cases{{"", direction::mt, "SMSC", 0, errc::truncated},
                                        {"0C91", direction::mt, "SMSC", 0, errc::malformed},
                                        {"00", direction::mt, "first octet", 1, errc::truncated},
                                        {"00 03", direction::mo, "TP-MTI", 1, errc::malformed},
                                        {"00 04 15 91", direction::mt, "TP-OA", 2, errc::malformed},
                                        {"00 04 0081 0000 423051", direction::mt, "TP-SCTS", 6, errc::truncated},
                                        {"00 11 00 0081 0000", direction::mo, "TP-VP", 7, errc::truncated},
                                        {"00 01 00 0081 0000 03 C834", direction::mo, "TP-UDL", 7, errc::truncated},
                                        {"00 01 00 0081 0000 A1", direction::mo, "TP-UDL", 7, errc::malformed},
                                        {"00 01 00 0081 0004 8D", direction::mo, "TP-UDL", 7, errc::malformed},
                                        {"00 41 00 0081 0004 02 0200", direction::mo, "TP-UDHL", 8, errc::malformed},
                                        {"00 02 00 00 00 00 0000 01", direction::mo, "TP-CDL", 8, errc::truncated}};
    for (const auto& [digits, way, field, offset, code] : cases) {
        const error fault = test::refusal(parse(test::hex(digits), way));
        BOOST_TEST((fault.field == field && fault.offset == offset && fault.code == code), digits << ": " << fault);
    }
}

BOOST_AUTO_TEST_CASE(every_sample_cut_at_every_length_is_read_or_refused_in_place) {
    for (const auto& sample : test::samples()) test::check_every_cut(sample.octets, {pdu_format::tpdu, sample.way()});
}

BOOST_AUTO_TEST_CASE(octets_after_the_end_draw_a_warning_unless_they_were_announced) {
    const std::string report = "06070B915155214365F7423051410354004230514113000000";
    std::vector<warning> warnings;
    BOOST_TEST(!parse_as<sms_status_report>(report + "FFFFFF", warnings).parameters.pid);
    BOOST_TEST(parse_as<sms_status_report>(report + "0C 02C834 1234", warnings).parameters.user_data->text() == "Hi");
    BOOST_TEST((parse_as<sms_status_report>(report + "81 80 00 7F", warnings).parameters.pid == protocol_id{0x7F}));
    BOOST_TEST(warnings.empty());
    BOOST_TEST(parse_as<sms_submit>("01 00 0081 0000 02C834 1234", warnings).user_data.text() == "Hi");
    BOOST_TEST(warnings.at(0).offset.value() == 9U);
}

BOOST_AUTO_TEST_CASE(the_carrying_layer_says_whether_a_report_has_a_failure_cause) {
    const bytes octets = test::hex("00 80 00");
    BOOST_TEST((test::must(parse(octets, direction::mo, bare)) == tpdu(sms_deliver_report{failure_cause{0x80}})));
    BOOST_TEST((test::must(parse(octets, direction::mo, {pdu_format::tpdu, false})) == tpdu(sms_deliver_report{})));
    BOOST_TEST((parse_as<sms_deliver_report>("04 D3 07").failure == failure_cause::unspecified));
}

BOOST_AUTO_TEST_CASE(a_report_announces_the_coding_of_its_user_data) {
    BOOST_TEST(tpdu_digits(sms_deliver_report{.parameters = {.user_data = data_segment(1)}}) == "00060401AB");
    BOOST_TEST(tpdu_digits(sms_deliver_report{.parameters = {protocol_id{0x7F}, data_coding{0xF6}}}) == "00037FF6");
}

BOOST_AUTO_TEST_CASE(a_handset_reads_the_reserved_type_as_a_deliver) {
    BOOST_TEST(parse_as<sms_deliver>("07 0081 0000 42305141035400 02C834").user_data.text() == "Hi");
}

BOOST_AUTO_TEST_CASE(each_type_takes_user_data_up_to_its_own_limit) {
    const address longest = test::must(address::parse(std::string(20, '1')));
    const auto all_with = [](const segment& data) { return report_parameters{protocol_id{}, {}, data}; };
    const std::vector<std::pair<std::size_t, std::function<tpdu(const segment&)>>> limits{
        {140, [&](const segment& data) { return sms_deliver{.user_data = data}; }},
        {140, [&](const segment& data) { return sms_submit{longest, data, 0, {}, timestamp{}}; }},
        {131,
         [&](const segment& data) { return sms_status_report{.recipient = longest, .parameters = all_with(data)}; }},
        {146, [&](const segment& data) { return sms_command{.destination = longest, .data = data}; }},
        {156, [&](const segment& data) { return sms_command{.data = data}; }},
        {159, [&](const segment& data) { return sms_deliver_report{{}, all_with(data)}; }},
        {158, [&](const segment& data) { return sms_deliver_report{failure_cause::unspecified, all_with(data)}; }},
        {152, [&](const segment& data) { return sms_submit_report{{}, {}, all_with(data)}; }}};
    for (const auto& [most, holding] : limits) {
        const pdu full = test::must(pdu::make(holding(data_segment(most)), longest));
        BOOST_TEST(segment_of(test::must(parse(full, direction_of(full.type()))))->body().size() == most);
        BOOST_TEST(test::refusal(pdu::make(holding(data_segment(most + 1)))).code == errc::does_not_fit);
    }
    BOOST_TEST(test::refusal(pdu::make(sms_command{.data = test::text_segment("Hi")})).field == "TP-CD");
}

BOOST_AUTO_TEST_CASE(a_short_buffer_is_refused_and_never_overrun) {
    const auto sample = test::samples()[2];
    for (std::size_t size = 0; size <= sample.octets.size(); ++size) {
        bytes buffer(size);
        BOOST_TEST(write(sample.unit, buffer, {.format = pdu_format::tpdu}).has_value() ==
                   (size == sample.octets.size()));
    }
}

BOOST_AUTO_TEST_CASE(whatever_damaged_octets_parse_to_is_written_and_read_back_the_same) {
    const auto all = test::samples();
    std::mt19937 random(6);
    std::size_t parsed = 0;
    for (unsigned round = 0; round < 20000; ++round) {
        bytes octets = all[round % all.size()].octets;
        octets.resize(octets.size() + random() % 8, static_cast<std::uint8_t>(random()));
        for (unsigned hits = 1 + random() % 3; hits > 0; --hits) octets[random() % octets.size()] ^= 1U << random() % 8;
        const direction way = random() % 2 == 0 ? direction::mt : direction::mo;
        if (const auto unit = parse(octets, way, bare)) {
            ++parsed;
            BOOST_TEST_REQUIRE((test::must(parse(test::must(pdu::make(*unit)), way)) == *unit), to_hex(octets));
        }
    }
    BOOST_TEST(parsed > 5000U);
}
