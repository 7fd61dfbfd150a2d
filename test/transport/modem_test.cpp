#include <sstream>

#include <emskit/transport/modem.hpp>

#include "support/support.hpp"

using namespace emskit;

namespace {

/// A DELIVER of 28 octets, after an empty SMSC field.
const std::string hello_pdu = "00040B915155214365F700004230514103540A0AE8329BFD4697D9EC37";

/// Each entry as "line:hex" or "line:code", with "hello" for the usual PDU.
std::string entries_of(const std::string& text) {
    modem::transcript reader;
    std::vector<modem::entry> found;
    std::istringstream lines(text);
    std::size_t number = 0;
    for (std::string line; std::getline(lines, line);) reader.read(line, ++number, found);
    reader.finish(found);
    std::string summary;
    for (const auto& entry : found) {
        const std::string what = entry.octets ? to_hex(*entry.octets) : to_string(entry.octets.error().code);
        summary +=
            (summary.empty() ? "" : " ") + std::to_string(entry.line) + ":" + (what == hello_pdu ? "hello" : what);
        if (entry.hints.way) summary += std::string("/") + to_string(*entry.hints.way);
    }
    return summary;
}

modem::lines lines_of(const std::string& tpdu_hex, direction way) {
    return modem::to_lines(
        test::must(pdu::make(test::must(parse(test::hex(tpdu_hex), way, {.format = pdu_format::tpdu})))));
}

}  // namespace

BOOST_AUTO_TEST_CASE(the_length_that_a_modem_wants_leaves_out_the_smsc_field) {
    const std::string submit_tpdu = "51070B915155214365F70000A70A0500032A0201C29B32";
    BOOST_TEST(lines_of(submit_tpdu, direction::mo).announcement == "AT+CMGS=23");
    BOOST_TEST(lines_of(submit_tpdu, direction::mo).hex == "00" + submit_tpdu);
    BOOST_TEST(lines_of(hello_pdu.substr(2), direction::mt).announcement == "+CMT: ,28");
    BOOST_TEST(lines_of("02080002070B915155214365F700", direction::mo).announcement == "AT+CMGC=14");
    BOOST_TEST(lines_of("00D300", direction::mo).announcement == "AT+CNMA=2,3");
    BOOST_TEST(lines_of("0000", direction::mo).hex == "0000");
}

BOOST_AUTO_TEST_CASE(pdus_are_found_in_lists_and_sessions) {
    const std::string submit = "0001000B915155214365F7000002C834";
    const std::string first = hello_pdu.substr(0, 31);
    const std::string second = hello_pdu.substr(31);
    const std::vector<std::pair<std::string, std::string>> cases{
        {"# mine\n\n" + hello_pdu + "\r\n0000\n", "3:hello 4:0000"},
        {"words\n" + hello_pdu + "\n" + hello_pdu + "0\nmore words", "1:malformed 2:hello 3:truncated 4:malformed"},
        {"Welcome to minicom\nat+cmgl=4\n+CMGL: 1,1,\"Lee, A\",28\n" + hello_pdu + "\nOK", "4:hello/mt"},
        {"+CMGR: 0,,28\nRING\n^RSSI: 9\nnoise\n" + hello_pdu, "5:hello/mt"},
        {"+CMGL: 1,2,,15\n" + submit + "\n+CMGL: 2,1,,15\n" + submit, "2:" + submit + "/mo 4:" + submit},
        {"+CMGR: 2,,28\n" + hello_pdu, "2:hello"},
        {"OK\n14:30:45.123 -> +CMT: \"\",28\n14:30:45.124 -> " + hello_pdu, "3:hello/mt"},
        {"14:30:45 +CMT: ,28\n14:30:45 " + hello_pdu, "2:hello/mt"},
        {"1 \"+CMGR: 0,,28\"\n2 \"" + hello_pdu + "\"\n3 \"OK\"", "2:hello/mt"},
        {"<-- '<CR><LF>+CMT: ,28<CR><LF>" + hello_pdu + "<CR><LF>'", "1:hello/mt"},
        {"AT+CMGL=4 +CMGL: 1,1,,28 " + hello_pdu + " +CMGL: 2,1,,28 " + hello_pdu + " OK", "1:hello/mt 1:hello/mt"},
        {"<< +CMT: ,28\n<< lost\nOK", "1:truncated"},
        {"# after +CMT: ,28\n" + hello_pdu, "2:hello"},
        {"+CMT: \"+123\",,\"24/03/15,14:30:45+00\",145,4,0,8,\"+1555\",145,4\n00480069", "1:unsupported"},
        {"AT+CGSN\n356938035643809\nOK\n2026-03-15 14:30:45 idle\n" + hello_pdu, "5:hello"},
        {"[10:00:01] +CMT: ,28\n[10:00:01] " + first + "\n" + second + "\n", "2:hello/mt"},
        {"AT+CMGS=15\n> " + submit + "\x1A\n+CMGS: 7\nAT+CMGS=28\nOK", "2:" + submit + "/mo"},
        {"+CMT: ,28\n0004\n" + hello_pdu, "2:0004/mt 3:hello"},
        {"+CDS: 25\n+CMGR: 0,,0\nOK", "1:truncated"},
        {"+CMGL: 1,\"REC READ\",\"+447700900123\",,\"26/03/15,14:30:45+04\"\nHello\nOK", "1:unsupported"},
    };
    for (const auto& [text, expected] : cases) BOOST_TEST(entries_of(text) == expected);
}
