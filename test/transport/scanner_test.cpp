#include <random>

#include <emskit/text/charset.hpp>
#include <emskit/transport/rp.hpp>
#include <emskit/transport/scanner.hpp>
#include <emskit/transport/sim.hpp>

#include "core/sentence.hpp"
#include "support/support.hpp"

using namespace emskit;

namespace scanner_samples {

// Constructed from TS 23.040, TS 24.011 and SMPP 3.4, and read by tshark as the tests expect.
const std::string center = "0791447700091000";
const std::string gate_tpdu = "040C914477000910320000623051410354000CC730BD0C4ACF416F78D90D";
const std::string gate = center + gate_tpdu;
const std::string pump = center + "040C9144770009103200006230514103540010D07A1B0E4287E7A039FD0D8797C9";
const std::string submit_tpdu = "01000C9144770009103200000CC730BD0C4ACF416F78D90D";
const std::string smpp_gate =
    "0000004500000005000000000000000100010134343737303039303031323300010134343737303039303034353600000000000000000000"
    "0C47617465206973206F70656E";
const std::string smpp_link = "00000010000000150000000000000007";
const std::string stamp = R"("26/03/15,14:30:45+04")";
const std::string sender = R"("+447700900123",,)" + stamp;

/// The text of each finding, or its fault's field in brackets, with `|` between them.
std::string summary_of(const std::vector<finding>& all) {
    std::string summary;
    for (const finding& found : all) {
        if (&found != all.data()) summary += '|';
        if (found.fault) summary += '[' + found.fault->field + ']';
        if (!found.fault && found.carried.units.empty()) summary += sentence('(', to_string(*found.format), ')');
        for (const tpdu& unit : found.carried.units) {
            const segment* const user_data = segment_of(unit);
            if (user_data == nullptr) {
                summary += to_string(type_of(unit));
            } else {
                summary +=
                    user_data->dcs().alphabet() == alphabet::octets ? to_hex(user_data->body()) : user_data->text();
            }
        }
    }
    return summary;
}

std::vector<finding> scan_in_pieces(std::string_view text, std::size_t size, const scan_options& options = {}) {
    std::vector<finding> all;
    scanner reader([&](finding& found) { all.push_back(found); }, options);
    for (std::size_t at = 0; at < text.size(); at += size) reader.read(text.substr(at, size));
    reader.finish();
    return all;
}

using text_cases = std::vector<std::pair<std::string, std::string>>;

void check_all(const text_cases& cases, const scan_options& options = {}) {
    for (const auto& [text, expected] : cases) {
        BOOST_TEST_CONTEXT(text) {
            BOOST_TEST(summary_of(scan(text, options)) == expected);
            BOOST_TEST(summary_of(scan_in_pieces(text, 3, options)) == expected);
        }
    }
}

std::string in_groups(const std::string& digits, std::size_t size, const std::string& between) {
    std::string out;
    for (std::size_t at = 0; at < digits.size(); at += size) out += (at == 0 ? "" : between) + digits.substr(at, size);
    return out;
}

finding only_finding(const std::string& text, const scan_options& options = {}) {
    std::vector<finding> all = scan(text, options);
    BOOST_TEST_REQUIRE(all.size() == 1U);
    return all.front();
}

}  // namespace scanner_samples

BOOST_AUTO_TEST_SUITE(scanning_text)

using namespace scanner_samples;

BOOST_AUTO_TEST_CASE(pdus_are_found_in_logs) {
    const std::string open = "Gate is open", both = open + "|Pump has stopped";
    check_all({
        {"PDU: " + gate, open},
        {"pdu=" + gate + ";len=30", open},
        {"rx(" + gate + ") ok", open},
        {"read" + gate, open},
        {"b'" + gate + "'", open},
        {"[\"" + gate + "\", \"" + pump + "\"]", both},
        {gate + " " + pump, both},
        {"1," + gate + "\n2," + pump, both},
        {"38 " + gate, open},
        {"+CMT:\xC2\xA0,30\n" + in_groups(gate, 25, "\xE2\x80\x8B"), open},
        {"+CMGR: 4,1,,30\n" + gate, open},
        {"+CMGR: 0,,30\n0BD042=96p" + gate.substr(30), "[hex]"},
        {"d41d8cd98f00b204e9800998ecf8427e\nis the sum", ""},
        {"14:30:07 " + in_groups(gate, 2, " "), open},
        {"14:30:07 " + in_groups(gate, 60, "\n"), open},
        {"pdu [0, 1, 0, 11, -111, 81, 85, 33, 67, 101, 247, 0, 0, 2, -56, 52]", "Hi"},
        {"rx " + gate.substr(0, 17) + gate.substr(19), "[TP-OA]"},
        {"#1 " + gate + "\n# " + pump, open},
        {"\x1B[32m" + gate + "\x1B[0m", open},
        {"14:30:45 got 38 " + in_groups(gate, 2, " ") + " from modem", open},
        {"data 10: " + in_groups(gate, 2, ":"), open},
        {"byte pdu[] = {0x" + in_groups(gate, 2, ", 0x") + "};", open},
        {"x = \"\\x" + in_groups(gate, 2, "\\x") + "\"", open},
        {R"(got b'\x07\x91Dw\x00\t\x10\x00\x04\x0c\x91Dw\x00\t\x102\x00\x00b0QA\x03T\x00\x0c\xc70\xbd\x0cJ\xcfAox\xd9\r')",
         open},
        {"['+CMGL: 0,1,,30', '" + gate + "', '+CMGL: 1,1,,33', '" + pump + "', 'OK']", both},
        {R"(b'\r\n+CMT: ,30\r\n)" + gate + R"(\r\n')", open},
        {"+CMGR: 0,,30#015#012" + gate + "#015#012OK", open},
        {"+CMT: ,30^M^J" + gate + "^M^J", open},
        {"+CMT: ,30" + gate, open},
        {"+CMT: \"\",30,\"" + gate + "\"", open},
        {"+CMGR: 0,,30\n+CMGR: 0,,30\n" + gate, open},
        {"<- +CMGR: 0,,30\n<- " + gate + "\n<- OK\nparsing +CMGR: 0,,30 now", open},
        {"+CMT: ,30\n" + gate + "\n+CMT: ,30\n", open + "|[modem]"},
        {"^SMGL: 1,1,,30\n" + gate, open},
        {"PDU: " + gate.substr(0, 70), "[TP-UDL]"},
        {"rx " + gate.substr(0, 60) + "O" + gate.substr(61), "[hex]"},
        {gate.substr(0, 9) + "?" + gate.substr(10), "[hex]"},
    });
}

BOOST_AUTO_TEST_CASE(wrapped_pdus_are_joined_at_any_width) {
    for (std::size_t width = 16; width < pump.size(); ++width) {
        check_all({
            {"+CMT: ,33\n" + in_groups(pump, width, "\n") + "' at offset 38", "Pump has stopped"},
            {"10:00:01 +CMT: ,33\n10:00:01 " + in_groups(pump, width, "\n10:00:02 "), "Pump has stopped"},
            {in_groups(pump, width, "\n") + "\n" + gate, "Pump has stopped|Gate is open"},
            {"failed on \"" + in_groups(pump, width, "\"\n  \"") + "\" again", "Pump has stopped"},
        });
    }
    check_all({{gate.substr(0, 60) + "\n" + pump, "[TP-UDL]|Pump has stopped"},
               {gate.substr(0, 64) + "\n" + pump.substr(0, 60), "[TP-UDL]|[TP-UDL]"},
               {in_groups(pump.substr(0, 78), 32, "\n"), "[TP-UDL]"},
               {in_groups(gate + "0102", 60, "\n"), "Gate is open"},
               {"commit d41d8cd98f00b204e9800998ecf8427e\n" + in_groups(gate, 32, "\n"), "Gate is open"}});
}

BOOST_AUTO_TEST_CASE(hex_dumps_are_read) {
    const auto rows = [](const auto& print) {
        std::string dump;
        for (std::size_t at = 0; at < smpp_gate.size(); at += 32) {
            const std::string digits = smpp_gate.substr(at, 32);
            std::string text(as_text(test::hex(digits)));
            std::ranges::replace_if(text, [](char c) { return c < ' ' || c > '~'; }, '.');
            dump += print(sentence("00", at / 32, "0"), digits, text) + "\n";
        }
        return std::pair(dump + dump, std::string("Gate is open|Gate is open"));
    };
    using words = const std::string&;
    check_all({
        rows([](words at, words hex, words) { return at + ": " + in_groups(hex, 8, " "); }),
        rows([](words at, words hex, words) { return at + "  " + in_groups(hex, 2, " "); }),
        rows([](words at, words hex, words text) { return at + "   " + in_groups(hex, 2, " ") + "   " + text; }),
        rows([](words at, words hex, words text) { return "0000" + at + ": " + in_groups(hex, 4, " ") + "  " + text; }),
        rows(
            [](words at, words hex, words text) { return "\t0x" + at + ":  " + in_groups(hex, 4, " ") + "  " + text; }),
        rows([](words at, words hex, words text) {
            return "0000" + at + "  " + in_groups(hex, 2, " ") + "  |" + text + "|";
        }),
        rows([](words at, words hex, words) { return "12:00:01 DEBUG " + at + ": " + in_groups(hex, 2, " "); }),
        rows([](words, words hex, words text) { return in_groups(hex, 2, " ") + "   " + text; }),
        rows([](words, words hex, words text) {
            return "12:00:01 [6] DEBUG:   data: " + in_groups(hex, 2, " ") + "   " + text;
        }),
        {in_groups(in_groups(gate, 2, " "), 48, "\n"), "Gate is open"},
        {"0000000 " + in_groups(gate.substr(0, 32), 2, " ") + "\n0000020 " + in_groups(gate.substr(32, 32), 2, " ") +
             "\n0000040 " + in_groups(gate.substr(64), 2, " ") + "\n0000046",
         "Gate is open"},
    });
}

BOOST_AUTO_TEST_CASE(smpp_is_a_stream) {
    check_all({
        {smpp_gate + smpp_link + smpp_gate, "Gate is open|(smpp)|Gate is open"},
        {smpp_gate.substr(0, 60) + "\n\n" + smpp_link + "\n" + smpp_gate.substr(60), "(smpp)|Gate is open"},
        {smpp_gate.substr(0, 120) + "\n" + smpp_gate, "[short_message]|Gate is open"},
        {smpp_gate.substr(0, 130) + "\n" + gate, "[short_message]|Gate is open"},
        {smpp_gate + gate, "Gate is open|[SMPP]"},
    });
    const std::string two = smpp_gate + smpp_gate;
    for (std::size_t cut = 8; cut < two.size(); cut += 2) {
        check_all({{two.substr(0, cut) + "\n" + two.substr(cut), "Gate is open|Gate is open"}});
    }
}

BOOST_AUTO_TEST_CASE(text_mode_bodies_end_where_they_should) {
    const std::string read = "+CMGR: \"REC READ\"," + sender;
    const auto listed = [](int index) { return sentence("+CMGL: ", index, ",\"REC READ\",", sender); };
    check_all({
        {read + "\r\nOne\nTwo\n\nThree\r\n\r\nOK\r\n", "One\nTwo\n\nThree"},
        {read + "\nOK\n\nOK\n", "OK"},
        {read + "\nStatus\nOK\n\nOK\n", "Status\nOK"},
        {read + "\nHi\nOK\nAT+CSQ\n+CSQ: 20,99\nOK", "Hi"},
        {read + "\n\n\nOK\n", ""},
        {read + "\nAT home, C:\\new\nATTENTION\n# 2\nOK", "AT home, C:\\new\nATTENTION\n# 2"},
        {listed(1) + "\nAll\nOK\n" + listed(2) + "\nBye\nOK", "All\nOK|Bye"},
        {listed(1) + " Hi " + listed(2) + " Bye OK", "Hi|Bye"},
        {"+CMT: " + sender + "\nHi\n\nRING\n+CMT: " + sender + "\nBye\n" + gate, "Hi|Bye|Gate is open"},
        {"+CMT: " + sender + ",145,4,0,0,\"+447700900100\",145,7\nOne\nTwo\nbattery low", "One\nTwo"},
        {"+CMT: " + sender, "[text mode]"},
        {read + "\n+CMS ERROR: 500", "[text mode]"},
        {"AT+CMGS=\"+447700900123\"\nHi\n+CMGS: 4", "Hi"},
        {"first: +CMT: " + sender + "\nOne\nsecond: +CMT: " + sender + "\nTwo", "One|Two"},
        {"['" + read + "', \"It's open\", 'OK']", "It's open"},
        {"b'\\r\\n" + read + "\\r\\nCaf\\xc3\\xa9\\r\\n\\r\\nOK\\r\\n'", "Café"},
        {"b'+CMT: " + sender + "\\r\\n'\nb'Hi\\r\\n'\ndone", "Hi"},
        {R"({"rx": "+CMT: \"+447700900123\",,\"26/03/15,14:30:45+04\"\r\n\u00e9\ud83d\ude00\r\n", "port": "usb"})",
         "é😀"},
        {"1 \"" + read + "\"\n2 \"Say \"hi\"\"\n3 \"OK\"\nParsing " + read + " with x", "Say \"hi\""},
        {"14:30:45.123 -> +CMT: " + sender + "\n14:30:45.170 -> Hi\n14:30:45.170 -> ", "Hi"},
        {"modem: +CMT: " + sender + "#015#012Hi#015#012\nmodem: idle", "Hi"},
        {"<-- '<CR><LF>" + read + "<CR><LF>the boys' gate<CR><LF><CR><LF>OK<CR><LF>'", "the boys' gate"},
        {"+CMGR: “REC READ”,“+447700900123”,,“26/03/15,14:30:45+04”\nHi\nOK", "Hi"},
        {"+CMGR: REC READ,+447700900123,,26/03/15,14:30:45+04\nHi\nOK", "Hi"},
        {"AT+CMGS=\"+447700900123\"\n> One\n> Two\x1A\n+CMGS: 4\nOK", "One\nTwo"},
        {"modem.println(\"AT+CMGS=\\\"+447700900123\\\"\");\ndelay(100);", ""},
        {"AT+CMGL=?\n+CMGL: (\"REC UNREAD\",\"REC READ\",\"STO UNSENT\")\n+CMTI: \"SM\",1\nOK", ""},
    });
}

BOOST_AUTO_TEST_CASE(text_mode_tells_hex_from_text) {
    const std::string header = "+CMT: " + sender;
    const auto with_coding = [&](int first_octet, int dcs, int length) {
        return sentence(header, ",145,", first_octet, ",0,", dcs, ",\"+447700900100\",145,", length, "\n");
    };
    check_all({
        {header + "\n00480069", "Hi"},
        {header + "\n4F60597D", "你好"},
        {header + "\n4471", "4471"},
        {header + "\n60597532", "60597532"},
        {header + "\nDEADBEEF", "DEADBEEF"},
        {"AT+CSCS=\"UCS2\"\nOK\n" + header + "\n60597532", "恙甲"},
        {header + "\n00480065006C\n006C006F", "Hello"},
        {header + "\nCaf\xE9", "Café"},
        {with_coding(4, 0, 8) + "00480069", "00480069"},
        {with_coding(4, 8, 4) + "00480069", "Hi"},
        {with_coding(4, 4, 4) + "00480069", "00480069"},
        {with_coding(68, 8, 10) + "0500032A020100480069", "Hi"},
        {with_coding(68, 0, 10) + "0500032A0201C29B32", "a€"},
    });
    const finding hidden =
        only_finding(R"(+CMGL: 1,"REC READ","002B00340034003700370030003000390030","","2026/03/15 14:30:45-22")"
                     "\n6C34");
    BOOST_TEST(summary_of({hidden}) == "水");
    BOOST_TEST(to_string(*peer_of(hidden.carried.units.at(0))) == "+44770090");
    BOOST_TEST(to_string(*timestamp_of(hidden.carried.units.at(0))) == "2026-03-15T14:30:45-05:30");
}

BOOST_AUTO_TEST_CASE(text_mode_headers_give_the_envelope) {
    const finding stored =
        only_finding("+CMGR: \"STO UNSENT\",\"07700900123\",\"Lee\",129,49,0,16,167,\"+447700900100\",145,2\nHi\nOK");
    const auto& draft = std::get<sms_submit>(stored.carried.units.at(0));
    BOOST_TEST(to_string(draft.destination) == "07700900123");
    BOOST_TEST(draft.status_report_request);
    BOOST_TEST((draft.user_data.dcs().message_class() == message_class::flash));

    for (const std::string opening : {"+CDS: ", "+CMGR: \"REC READ\",", "+CMGL: 3,\"REC UNREAD\","}) {
        const finding found =
            only_finding(opening + "6,46,\"+447700900123\",145," + stamp + ",\"26/03/15,14:31:00+04\",70\nOK");
        const auto& report = std::get<sms_status_report>(found.carried.units.at(0));
        BOOST_TEST(report.message_reference == 46);
        BOOST_TEST((report.status == delivery_status::expired));
        BOOST_TEST(to_string(report.discharge_time) == "2026-03-15T14:31:00+01:00");
    }
    const finding part = only_finding("+QCMGR: \"REC READ\"," + sender + ",120,2,3\nHi\nOK");
    BOOST_TEST(concatenation_of(part.carried.units.at(0)).value().sequence == 2);
    BOOST_TEST(only_finding("+CMT: \"1\",,\"26/13/15,14:30:45+04\"\nHi").warnings.at(0).field == "<scts>");
}

BOOST_AUTO_TEST_CASE(a_live_text_is_handed_over_when_the_source_goes_quiet) {
    std::vector<finding> all;
    scanner reader([&](finding& found) { all.push_back(found); });
    reader.read("+CMT: " + sender + "\r\n");
    reader.idle();
    reader.read("Hi\r\n");
    BOOST_TEST(all.empty());
    reader.idle();
    BOOST_TEST(summary_of(all) == "Hi");
}

BOOST_AUTO_TEST_CASE(rp_data_is_read_under_every_reference) {
    for (unsigned reference = 0; reference < 256; ++reference) {
        const std::string number = to_hex(std::array{static_cast<std::uint8_t>(reference)});
        for (const std::string& digits :
             {"01" + number + center + "001E" + gate_tpdu, "00" + number + "00" + center + "18" + submit_tpdu}) {
            BOOST_TEST_INFO_SCOPE(digits);
            const finding found = only_finding(digits);
            BOOST_TEST((found.format == input_format::rp));
            BOOST_TEST(summary_of({found}) == "Gate is open");
            BOOST_TEST(to_string(service_center_of(found)) == "+447700900100");
            const auto again = rp::from_tpdu(found.carried.units.at(0),
                                             {static_cast<std::uint8_t>(reference), service_center_of(found)});
            BOOST_TEST(to_hex(test::must(rp::write(test::must(again)))) == digits);
            BOOST_TEST(summary_of(scan(digits.substr(0, digits.size() - 4))) == "[RP-User-Data]");
        }
    }
}

BOOST_AUTO_TEST_CASE(rp_answers_are_read_and_written) {
    check_all({{"0205", "(rp)"},
               {"020541020000", "deliver-report"},
               {"05050129", "(rp)"},
               {"0605", "(rp)"},
               {"04050116410300D300", "deliver-report"}});
    const finding refusal = only_finding("04050116410300D300");
    BOOST_TEST(refusal.warnings.at(0).message.ends_with("22: memory capacity exceeded"));
    BOOST_TEST(to_hex(test::must(rp::write(
                   test::must(rp::from_tpdu(refusal.carried.units.at(0), {.reference = 5}))))) == "04050116410300D300");
    BOOST_TEST(test::refusal(rp::write({})).field == "RP-User-Data");
    BOOST_TEST(test::refusal(rp::read(test::hex("0705"))).field == "RP-MTI");
    const listing fields = annotate(only_finding("0105" + center + "001E" + gate_tpdu));
    BOOST_TEST(fields.fields.back().children.at(2).name == "TP-OA");
    BOOST_TEST(fields.fields.back().children.at(2).bit_offset == 13U * 8);
}

BOOST_AUTO_TEST_CASE(sim_records_are_read_under_every_status) {
    const auto record = [](std::string digits) { return digits.append(2 * sim::record_size - digits.size(), 'F'); };
    check_all({
        {record("01" + gate), "Gate is open"},
        {record("03" + gate), "Gate is open"},
        {record("0500" + submit_tpdu), "Gate is open"},
        {record("07" + center + submit_tpdu), "Gate is open"},
        {"03" + gate, "Gate is open"},
        {in_groups(record("01" + gate), 64, "\n"), "Gate is open"},
        {in_groups(record("01" + gate), 100, "\n"), "Gate is open"},
        {"+CRSM: 144,0,\"" + record("00") + "\"\n+CRSM: 144,0,\"98440010325476981032\"", "(sim)"},
        {"+CSIM: 356,\"" + record("01" + gate) + "9000\"", "Gate is open"},
    });
    BOOST_TEST(only_finding(record("00" + gate)).warnings.at(0).message.ends_with("deleted"));
    const finding found = only_finding(gate);
    BOOST_TEST(to_hex(test::must(sim::to_record(test::must(
                   pdu::make(found.carried.units.at(0), service_center_of(found)))))) == record("03" + gate));
}

BOOST_AUTO_TEST_CASE(what_is_no_sms_is_refused_by_its_name) {
    const std::string cdma = "00000210020207029DEAA6A848C008140003100070010D10647C3D32A0D3CD06FE197700";
    std::string page = "40101113011146F6FB4D06DDC37277DA7D06D1CB737AA3D168341A8D46";
    while (page.size() < 174) page += "A3D168341A8D46";
    page = page.substr(0, 174) + "00";
    check_all({
        {cdma, "[CDMA]"},
        {"rx " + cdma, "[CDMA]"},
        {"+CMT: ,35\n" + cdma, "[CDMA]"},
        {"^HCMT:07700900123,2026,03,15,14,30,45,0,1,4,0,0,0,1\nOpen", "[CDMA]"},
        {page, "[cell broadcast]"},
        {"+CBM: 88\n" + page + "\n" + gate, "[cell broadcast]|Gate is open"},
        {"+CMGL: 1,\"REC UNREAD\",100,40,1,3\nRain\nOK", "[cell broadcast]"},
        {"+CUSD: 0,\"Balance 5.00\",15\n+CUSD: 2", "[USSD]"},
        {"AA180C3602", "[USSD]"},
        {"12:00:01 [6] DEBUG:   type_name: deliver_sm", "[Kannel]"},
        {"0412043E0440043E04420430", "[UCS-2]"},
        {"0500032A0201", "[TP-UDH]"},
        {"47617465206973206F70656E", "[text]"},
        {"\xD4\xC3\xB2\xA1 and then\n" + gate, "[pcap]"},
        {"<?xml version='1.0'?>\n<svg/>", "[SVG]"},
        {std::string(as_text(test::hex(gate))), "[binary data]"},
    });
}

BOOST_AUTO_TEST_CASE(an_implausible_reading_must_be_forced) {
    std::string no_date = gate;
    no_date.replace(no_date.find("623051"), 6, "623151");
    check_all({{no_date, "[PDU]"},
               {gate + pump, "[PDU]"},
               {gate + "0102", "Gate is open"},
               {"+CMT: ,30\n" + no_date, "Gate is open"}});
    check_all({{no_date, "Gate is open"}, {gate + pump, "Gate is open"}}, {.format = input_format::pdu});
}

BOOST_AUTO_TEST_CASE(prose_ids_and_hashes_are_no_messages) {
    std::mt19937 chance(15);
    const auto digits = [&](std::size_t count, std::string_view set = "0123456789abcdef") {
        std::string out;
        while (out.size() < count) out += set[chance() % set.size()];
        return out;
    };
    std::string log = "A decade ago a bad cafe faced a dead end.\nadd\n2026-03-15 14:30:45\n42\nOK\n";
    for (int line = 0; line < 1500; ++line) {
        log +=
            sentence("2026-03-15 14:30:", digits(2, "012345"), " commit ", digits(40), " trace=", digits(32), " span ",
                     digits(16), '\n', digits(8), '-', digits(4), '-', digits(4), '-', digits(4), '-', digits(12), '\n',
                     digits(64), "  file.tar\n", "order ", digits(10 + chance() % 30, "0123456789"), " from ",
                     in_groups(digits(12), 2, ":"), '\n', digits(32), '\n');
    }
    BOOST_TEST(summary_of(scan(log)) == "");
}

BOOST_AUTO_TEST_CASE(utf_16_keeps_its_characters_however_it_is_cut) {
    const bytes file = test::must(to_charset("+CMT: " + sender + "\r\né😀\r\n", "UTF-16"));
    for (const std::size_t size : {1U, 3U, 1000U}) BOOST_TEST(summary_of(scan_in_pieces(as_text(file), size)) == "é😀");
}

BOOST_AUTO_TEST_CASE(lines_and_bodies_have_a_limit) {
    check_all({{std::string(200, 'x') + "\n" + gate, "[max_line]|Gate is open"},
               {"+CMT: " + sender + "\n" + in_groups(std::string(200, 'x'), 20, "\n"), "[max_line]"}},
              {.max_line = 100});
}

BOOST_AUTO_TEST_SUITE_END()
