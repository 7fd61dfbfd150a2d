#include <sstream>

#include <boost/json.hpp>

#include <emskit/message/send.hpp>

#include "message/samples.hpp"

using namespace emskit;
using namespace emskit::test;

namespace {

constexpr std::string_view worked_basic = "41000B915155214365F70000150A0A040305119A0B02080340A6417474595E06";

message worked_basic_message() {
    const text_style style{
        .align = text_alignment::center, .bold = true, .colors = {{text_color::bright_red, text_color::white}}};
    message made{.text = "Hi there", .formats = {{3, 5, style}}};
    made.attach(make_sound(predefined_sound::tada));
    return made;
}

joined_message join_submit(std::string_view tpdu_hex) {
    return join(std::array{must(parse(hex(tpdu_hex), direction::mo, {.format = pdu_format::tpdu}))});
}

std::string only_tpdu(const result<std::vector<pdu>>& sent) {
    const std::vector<pdu> pdus = must(sent);
    BOOST_TEST_REQUIRE(pdus.size() == 1U);
    return to_hex(pdus[0].tpdu_octets());
}

std::vector<boost::json::value> corpus_cases(std::string_view name) {
    std::vector<boost::json::value> cases;
    std::istringstream lines(read_file(corpus_path(name)));
    for (std::string line; std::getline(lines, line);) cases.push_back(boost::json::parse(line));
    return cases;
}

std::string text_at(const boost::json::value& holder, std::string_view key) {
    return std::string(holder.at(key).as_string());
}

/// The TPDU of a case, or its several from last to first.
std::vector<tpdu> reversed_units(const boost::json::value& entry) {
    const direction way = text_at(entry, "direction") == "mt" ? direction::mt : direction::mo;
    const parse_options reading{.format = entry.at("smsc").as_bool() ? pdu_format::pdu : pdu_format::tpdu};
    const boost::json::value& given = entry.at("hex");
    std::vector<tpdu> units;
    for (const auto& digits : given.is_array() ? given.as_array() : boost::json::array(1, given)) {
        units.insert(units.begin(), must(parse(hex(digits.as_string()), way, reading)));
    }
    return units;
}

}  // namespace

BOOST_AUTO_TEST_CASE(the_worked_basic_message_is_read_and_written) {
    BOOST_TEST((join_submit(worked_basic).content == worked_basic_message()));
    BOOST_TEST(only_tpdu(submit(worked_basic_message(), "+1 555 123-4567")) == worked_basic);
}

BOOST_AUTO_TEST_CASE(the_worked_extended_messages_are_read) {
    const auto check = [](std::string_view tpdu_hex, const bytes& picture, carrier way) {
        const joined_message joined = join_submit(tpdu_hex);
        const object first{object_type::black_white_picture, picture, 0};
        BOOST_TEST((joined.content == message{.text = "Hi", .objects = {first, placed(first, 2)}}));
        BOOST_TEST((joined.carriers == std::vector{carrier::reused, way}));
        BOOST_TEST(joined.warnings.empty());
        BOOST_TEST(round_trip(joined.content, {.carrier = way}).segments.size() == 1U);
    };
    check("41000B915155214365F700001812140B010004000200020303AA80150301000020D3", hex("0303AA80"), carrier::extended);
    check("41000B915155214365F70000271F161D00001A8E14010022000200021010FFFFFFFF080410082010841501000040A601",
          hex("1010" + repeated("FF", 32)), carrier::compressed);
}

BOOST_AUTO_TEST_CASE(plain_texts_give_known_pdus) {
    BOOST_TEST(only_tpdu(submit({.text = "A😀"}, "+15551234567")) == "01000B915155214365F70008060041D83DDE00");
    BOOST_TEST(only_tpdu(submit({.text = "Türkçe"}, "+15551234567", {.compose = {.languages = {language::turkish}}})) ==
               "41000B915155214365F700000C03240101A0FAE5EBCDB80C");
    const timestamp time = must(timestamp::parse("2024-03-15T14:30:45-05:00"));
    BOOST_TEST(only_tpdu(deliver({.text = "hellohello"}, "+15551234567", time)) ==
               "040B915155214365F700004230514103540A0AE8329BFD4697D9EC37");
}

BOOST_AUTO_TEST_CASE(a_text_takes_one_segment_up_to_the_limit_of_its_alphabet) {
    const std::vector<std::pair<std::string, alphabet>> full{
        {repeated("a", 160), alphabet::gsm7},       {repeated("é", 160), alphabet::gsm7},
        {repeated("Ω", 160), alphabet::gsm7},       {repeated("€", 80), alphabet::gsm7},
        {repeated("[", 69) + "`", alphabet::ucs2},  {repeated("€", 69) + "ê", alphabet::ucs2},
        {repeated("a", 68) + "😀", alphabet::ucs2}, {repeated("中", 70), alphabet::ucs2}};
    for (const auto& [text, coding] : full) {
        BOOST_TEST_INFO_SCOPE(text);
        const auto one = must(submit_tpdus({.text = text}, address{}));
        BOOST_TEST_REQUIRE(one.size() == 1U);
        BOOST_TEST((segment_of(one[0])->dcs().alphabet() == coding && segment_of(one[0])->packed_size() == 140U));
        BOOST_TEST(segment_of(one[0])->text() == text);
        const auto two = must(submit_tpdus({.text = text + "a"}, address{}));
        BOOST_TEST((two.size() == 2U && segment_of(two[0])->dcs().alphabet() == coding));
    }
}

BOOST_AUTO_TEST_CASE(submit_options_reach_every_segment_and_the_reference_rises) {
    const submit_options options{.compose = {.reference = 0x2A},
                                 .validity_period = relative_validity{0xA7},
                                 .status_report = true,
                                 .smsc = must(address::parse("+15550000000")),
                                 .pid = protocol_id{0x41},
                                 .message_reference = 0xFF};
    const message content{.text = repeated("a", 161), .message_class = message_class::flash};
    const auto pdus = must(submit(content, "+15551234567", options));
    BOOST_TEST_REQUIRE(pdus.size() == 2U);
    BOOST_TEST(to_hex(pdus[0].octets().first(28)) == "07915155000000F071FF0B915155214365F74110A7A00500032A0201");
    BOOST_TEST(to_hex(pdus[1].octets().first(28)) == "07915155000000F071000B915155214365F74110A70F0500032A0202");
    const auto units = must(submit_tpdus(content, must(address::parse("+15551234567")), options));
    BOOST_TEST((units.at(1) == must(parse(pdus[1], direction::mo))));
    BOOST_TEST(submit(content, "Bakery").has_error());
}

BOOST_AUTO_TEST_CASE(deliveries_say_that_more_are_waiting_until_the_last) {
    const auto units = must(deliver_tpdus({.text = repeated("a", 161)}, must(address::parse("Bakery")), {}));
    BOOST_TEST(std::get<sms_deliver>(units.at(0)).more_messages);
    BOOST_TEST(!std::get<sms_deliver>(units.at(1)).more_messages);
}

BOOST_AUTO_TEST_CASE(a_data_request_is_answered_with_a_list_of_types) {
    BOOST_TEST(identifiers(round_trip({.data_request = true})) == "1A");
    const std::vector types{object_type::predefined_sound, object_type::drawing};
    const tpdu report = answer_data_request(types);
    BOOST_TEST(to_hex(must(pdu::make(report)).tpdu_octets()) == "40040E0B140901000200FF0000010800");
    BOOST_TEST((must(to_requested_types(join(std::array{report}).content.objects.at(0))) == types));
}

BOOST_AUTO_TEST_CASE(field_cases_cost_what_gammu_says, *needs_corpus()) {
    int checked = 0;
    for (const auto& each : corpus_cases("pdu/field-cases.jsonl")) {
        if (text_at(each, "kind") != "encode") continue;
        const message content{.text = text_at(each, "text")};
        const message_cost cost = must(count(content));
        BOOST_TEST(cost.segments == each.at("expect").at("segments").to_number<std::size_t>(), text_at(each, "id"));
        BOOST_TEST(to_string(cost.alphabet) == text_at(each.at("expect"), "alphabet"), text_at(each, "id"));
        round_trip(content);
        ++checked;
    }
    BOOST_TEST(checked > 0);
}

BOOST_AUTO_TEST_CASE(other_projects_messages_join_and_compose_again, *needs_corpus()) {
    for (const char* file : {"pdu/multipart.jsonl", "pdu/public.jsonl"}) {
        for (const auto& each : corpus_cases(file)) {
            BOOST_TEST_INFO_SCOPE(text_at(each, "id"));
            const bool whole = each.at("hex").is_array();
            const std::vector<tpdu> units = reversed_units(each);
            const joined_message joined = join(units);
            const auto& expected = each.at("expect").as_object();
            if (whole) BOOST_TEST(joined.complete());
            if (expected.contains("text")) BOOST_TEST(joined.content.text == text_at(expected, "text"));
            if (expected.contains("data"))
                BOOST_TEST(to_hex(joined.content.data.value_or(bytes{})) == text_at(expected, "data"));
            const composition again = round_trip(joined.content);
            if (whole) BOOST_TEST(again.segments.size() <= units.size());
        }
    }
}
