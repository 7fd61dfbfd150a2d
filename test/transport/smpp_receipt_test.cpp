// Delivery receipts as SMSCs write them: SMPP 3.4 appendix B, and the variations that vendors make on it.
#include <emskit/text/charset.hpp>
#include <emskit/transport/smpp.hpp>

#include "core/sentence.hpp"
#include "transport/vectors.hpp"

namespace emskit::test {
namespace {

constexpr std::uint8_t final_receipt = 0x04;
constexpr std::uint8_t intermediate_notice = 0x20;

smpp::fields receipt_sm(std::string_view text, std::uint8_t esm_class = final_receipt, std::uint8_t coding = 0) {
    return {.command = smpp::command_id::deliver_sm,
            .source = {1, 1, "447700900123"},
            .esm_class = esm_class,
            .data_coding = coding,
            .short_message = {text.begin(), text.end()}};
}

struct read_report {
    sms_status_report report;
    smsc_receipt receipt;
    std::string warned_fields;
};

read_report report_of(const smpp::fields& message) {
    std::vector<warning> warnings;
    read_report read{std::get<sms_status_report>(must(smpp::to_tpdus(message, {}, warnings)).units.at(0))};
    read.receipt = read.report.receipt.value();
    for (const warning& each : warnings) read.warned_fields += each.field;
    return read;
}

BOOST_AUTO_TEST_CASE(a_receipt_means_what_its_state_says) {
    const std::vector<std::pair<std::string_view, std::string_view>> cases{
        {"stat:DELIVRD err:000", "completed: the SMSC says DELIVRD"},
        {"stat:DELIVERED", "completed: the SMSC says DELIVERED"},
        {"Stat: delivrd\r\n", "completed: the SMSC says delivrd"},
        {"stat:FAILED err:012", "failed: the SMSC says FAILED, error 012"},
        {"stat:UNDELIVERABLE err: text:x", "failed: the SMSC says UNDELIVERABLE"},
        {"stat:REJECTD", "failed: the SMSC says REJECTD"},
        {"stat:DELETED", "failed: the SMSC says DELETED"},
        {"stat:ENROUTE", "still trying: the SMSC says ENROUTE"},
        {"stat:UNKNOWN", "outcome unknown: the SMSC says UNKNOWN"},
    };
    for (const auto& [text, meaning] : cases) {
        const read_report read = report_of(receipt_sm(sentence("id:a_1 ", text)));
        BOOST_TEST(describe(read.receipt) == meaning);
        BOOST_TEST(read.receipt.id.view() == "a_1");
        BOOST_TEST(read.warned_fields.empty());
        BOOST_TEST((read.receipt.outcome.value_or(delivery_outcome::given_up) == outcome_of(read.report.status)));
    }
}

BOOST_AUTO_TEST_CASE(a_state_that_is_absent_or_strange_is_no_outcome) {
    for (const char* text : {"id:1 stat:WHATEVR", "id:1 stat: err:000", "id:1 text: stat:DELIVRD", ""}) {
        const read_report read = report_of(receipt_sm(text));
        BOOST_TEST(!read.receipt.outcome);
        BOOST_TEST(read.warned_fields == "stat");
    }
}

BOOST_AUTO_TEST_CASE(an_intermediate_notice_is_not_final) {
    for (const char* text : {"id:1", "id:1 stat:ENROUTE", "id:1 stat:UNDELIV err:027", "id:1 stat:ACCEPTD"}) {
        const read_report read = report_of(receipt_sm(text, intermediate_notice));
        BOOST_TEST((read.receipt.outcome == delivery_outcome::still_trying));
        BOOST_TEST(read.warned_fields.empty());
    }
}

BOOST_AUTO_TEST_CASE(a_receipt_may_be_parameters_alone) {
    smpp::fields message = receipt_sm("");
    message.optional_parameters = {
        {smpp::tag{0x001E}, hex("61623132636400")}, {smpp::tag{0x0427}, {5}}, {smpp::tag{0x0423}, hex("03 0101")}};
    const read_report read = report_of(message);
    BOOST_TEST(read.receipt.id.view() == "ab12cd");
    BOOST_TEST(describe(read.receipt) == "failed: the SMSC says UNDELIV, error 257");
    BOOST_TEST((read.report.discharge_time == timestamp{}));
    BOOST_TEST(read.warned_fields.empty());

    const smpp::fields again = must(smpp::from_tpdu(read.report));
    BOOST_TEST(as_text(again.short_message) == "id:ab12cd sub:001 dlvrd:000 stat:UNDELIV err:257 text:");
}

BOOST_AUTO_TEST_CASE(receipt_dates_come_in_several_forms) {
    const std::vector<std::pair<std::string_view, std::string_view>> cases{
        {"done date:2603151431", "2026-03-15T14:31:00+00:00"},
        {"done date: 260315143107", "2026-03-15T14:31:07+00:00"},
        {"done_date:202603151431", "2026-03-15T14:31:00+00:00"},
        {"DoneDate:20260315143107", "2026-03-15T14:31:07+00:00"},
        {"submit date: done date:260315143107004+", "2026-03-15T14:31:07+01:00"},
    };
    for (const auto& [text, time] : cases) {
        const read_report read = report_of(receipt_sm(sentence("id:1 ", text, " stat:DELIVRD")));
        BOOST_TEST(to_string(read.report.discharge_time) == time);
        BOOST_TEST(read.warned_fields.empty());
    }
    BOOST_TEST(report_of(receipt_sm("done date:yesterday stat:DELIVRD")).warned_fields == "done date");
}

BOOST_AUTO_TEST_CASE(a_receipt_is_read_whatever_coding_it_copies_from_its_message) {
    const std::string head = "id:a_1@b stat:DELIVRD text:";
    const auto ucs2 = [](std::string_view text) { return std::string(as_text(must(to_utf16(text)))); };
    const std::vector<std::tuple<smpp::fields, std::string>> cases{
        {receipt_sm(head, final_receipt, 8), ""},
        {receipt_sm(head + "Hello", final_receipt, 8), "Hello"},
        {receipt_sm(head + ucs2("Да ok"), final_receipt, 8), "Да ok"},
        {receipt_sm(ucs2(head + "Да"), final_receipt, 8), "Да"},
        {receipt_sm(head + "caf\xE9", final_receipt, 3), "café"},
        {receipt_sm(head + "caf\x05"), "café"},
        {receipt_sm(head + "Hi" + '\0'), "Hi"},
        {receipt_sm(head + "Hi", final_receipt | 0x40, 4), "Hi"},
    };
    for (const auto& [message, quote] : cases) {
        const read_report read = report_of(message);
        BOOST_TEST(read.report.parameters.user_data.value().text() == head + quote);
        BOOST_TEST(read.receipt.id.view() == "a_1@b");
        BOOST_TEST((read.receipt.outcome == delivery_outcome::completed));
    }
}

BOOST_AUTO_TEST_CASE(an_id_longer_than_smpp_allows_is_warned_of) {
    BOOST_TEST(report_of(receipt_sm(sentence("stat:DELIVRD id:", std::string(64, 'f')))).warned_fields.empty());
    BOOST_TEST(report_of(receipt_sm(sentence("stat:DELIVRD id:", std::string(65, 'f')))).warned_fields == "id");
}

}  // namespace
}  // namespace emskit::test
