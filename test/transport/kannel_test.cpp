#include <emskit/transport/kannel.hpp>

#include "transport/vectors.hpp"

namespace emskit::test {
namespace {

segment from_service(const std::string& rest, warning_sink warnings = {}) {
    return *segment_of(must(kannel::to_tpdus("from=1&" + rest, {}, warnings)).units.at(0));
}

BOOST_AUTO_TEST_CASE(a_submit_goes_to_and_from_a_sendsms_query) {
    sms_submit submit = euro_submit();
    submit.message_reference = 0;
    submit.status_report_request = submit.reply_path = true;
    submit.pid = protocol_id::replace_1;
    const std::string query =
        "password=a%26b%3Dc&from=A%20%26%20B&to=%2B15551234567&validity=1440&dlr-mask=3&pid=65&rpi=1&coding=0"
        "&udh=%05%00%03%2A%02%01&text=a%E2%82%AC";
    BOOST_TEST(must(kannel::sendsms_query(submit, {must(address::parse("A & B")), {{"password", "a&b=c"}}})) == query);
    const carried_tpdus carried = must(kannel::to_tpdus("/cgi-bin/sendsms?" + query, {direction::mo}));
    BOOST_TEST((carried.units == std::vector<tpdu>{submit}));
    BOOST_TEST(carried.scope == "A & B");
}

BOOST_AUTO_TEST_CASE(tp_dcs_goes_to_and_from_kannels_parameters) {
    const std::vector<std::pair<std::uint8_t, std::string>> cases{
        {0x04, "coding=1"},
        {0x08, "coding=2"},
        {0x18, "coding=2&mclass=0"},
        {0xF5, "coding=1&mclass=1&alt-dcs=1"},
        {0xD9, "coding=0&mwi=1"},
        {0xD2, "coding=0&mwi=6"},
        {0x24, "coding=1&compress=1"},
    };
    for (const auto& [dcs, parameters] : cases) {
        const segment user_data = must(segment::make({dcs}, {}, hex("3141")));
        BOOST_TEST(must(kannel::sendsms_query(sms_deliver{.user_data = user_data})) == parameters + "&text=1A");
        BOOST_TEST((from_service(parameters + "&text=1A") == user_data));
    }
}

BOOST_AUTO_TEST_CASE(what_kannel_sends_a_service_becomes_a_deliver) {
    const carried_tpdus carried = must(kannel::to_tpdus(
        "/mo?from=%2B447700900123&to=8080&coding=0&charset=UTF-8&mclass=-1&mwi=-1&udh=&text=Why+not%3f"));
    const auto deliver = std::get<sms_deliver>(carried.units.at(0));
    BOOST_TEST(to_string(deliver.originator) == "+447700900123");
    BOOST_TEST(deliver.user_data.text() == "Why not?");
    BOOST_TEST(carried.scope == "8080");

    BOOST_TEST(from_service("coding=2&charset=UTF-16BE&text=%04%2F").text() == "Я");
    BOOST_TEST(from_service("coding=2&charset=UTF-8&text=%D0%AF").text() == "Я");
    BOOST_TEST(from_service("coding=0&charset=ISO-8859-1&text=%E7").text() == "ç");
    BOOST_TEST(from_service("udh=%02%70%00&text=a").dcs().octet == 0x04);
    BOOST_TEST(must(kannel::to_tpdus("from=1&text=" + std::string(400, 'a'))).units.size() == 3U);
}

BOOST_AUTO_TEST_CASE(text_that_is_not_utf8_is_kept_as_data) {
    std::vector<warning> warnings;
    BOOST_TEST(to_hex(from_service("coding=0&text=a%FF", warnings).body()) == "61FF");
    BOOST_TEST(warnings.at(0).field == "text");
}

BOOST_AUTO_TEST_CASE(a_bad_query_is_refused_by_parameter) {
    const std::vector<std::pair<std::string_view, std::string_view>> cases{
        {"text=a", "from"},           {"from=1&text=%4", "text"},
        {"from=1&text=%-1", "text"},  {"from=1&coding=3", "coding"},
        {"from=1&udh=%05%00", "udh"}, {"from=1&mclass=x", "mclass"},
    };
    for (const auto& [query, field] : cases) BOOST_TEST(refusal(kannel::to_tpdus(query)).field == field);
}

BOOST_AUTO_TEST_CASE(what_kannel_would_spoil_is_refused_or_warned_of) {
    const tpdu turkish = tpdu_from("41000B915155214365F700000C03240101A0FAE5EBCDB80C", direction::mo);
    BOOST_TEST(refusal(kannel::sendsms_query(turkish)).code == errc::unsupported);
    const sms_submit too_long{.user_data = must(segment::make({}, {}, bytes(161)))};
    BOOST_TEST(refusal(kannel::sendsms_query(too_long)).code == errc::does_not_fit);
    std::vector<warning> warnings;
    must(kannel::sendsms_query(sms_submit{.validity_period = timestamp{}}, {}, warnings));
    BOOST_TEST(warnings.at(0).field == "TP-VP");
}

}  // namespace
}  // namespace emskit::test
