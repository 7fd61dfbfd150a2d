#include <emskit/payload/payload.hpp>

#include "support/support.hpp"

using namespace emskit;

namespace {

// Constructed from WAP-230, WAP-209, WAP-167 and WAP-168. tshark reads the same fields in test/cli/payload_test.py.
std::string text_hex(std::string_view text) { return to_hex(as_bytes(text)); }

const std::string notification = "010603BEAF84 8C82 98543100 8D90 891980" + text_hex("+447700900456/TYPE=PLMN") +
                                 "00 9605EA43C3A900 8A80 8E021000 8805810303F480 83" +
                                 text_hex("http://mms.example.org/m/41") + "00";
const std::string menu_link = "010601AE 02056A00 45C6 0D03" + text_hex("example") + "00 88 03" + text_hex("menu") +
                              "00 10C30420260316 07 01 03" + text_hex("Menu") + "00 01 01";

message on_port(std::uint16_t port, bytes data) { return {.data = std::move(data), .ports = ie::ports{port, 9200}}; }

payload pushed(const std::string& digits) {
    std::vector<warning> warnings;
    const auto inside = read_payload(on_port(2948, test::hex(digits)), warnings);
    BOOST_TEST(warnings.empty());
    BOOST_TEST_REQUIRE(inside.has_value());
    return *inside;
}

}  // namespace

BOOST_AUTO_TEST_CASE(an_mms_notification_says_who_sent_what_and_where_it_waits) {
    const payload notice = pushed(notification);
    BOOST_TEST(to_string(notice.kind) == "mms-notification");
    BOOST_TEST(notice.content_type == "application/vnd.wap.mms-message");
    BOOST_TEST(notice.sender == "+447700900456");
    BOOST_TEST(notice.text == "Cé");
    BOOST_TEST(notice.size.value() == 4096U);
    BOOST_TEST(notice.expires_after.value().count() == 3 * 86400);
    BOOST_TEST(notice.url == "http://mms.example.org/m/41");
}

BOOST_AUTO_TEST_CASE(a_content_type_may_be_spelt_out_and_a_sender_withheld) {
    const payload notice = pushed("0106 24 1F20" + text_hex("application/vnd.wap.mms-message") +
                                  "00 AF84 8C82 890181 8806800469B6C2D5 837500");
    BOOST_TEST(notice.sender == "");
    BOOST_TEST(notice.url == "u");
    BOOST_TEST(notice.expires_at.value().time_since_epoch().count() == 0x69B6C2D5);
    BOOST_TEST(to_string(pushed("010601BE 8C86 8D90").kind) == "wap-push");  // a delivery report
}

BOOST_AUTO_TEST_CASE(links_are_put_together_from_their_tokens) {
    const payload indication = pushed(menu_link);
    BOOST_TEST(to_string(indication.kind) == "service-indication");
    BOOST_TEST(indication.url == "http://www.example.org/menu");
    BOOST_TEST(indication.text == "Menu");
    BOOST_TEST((indication.expires_at == std::chrono::sys_days(std::chrono::year(2026) / 3 / 16)));

    const payload loading = pushed("010603B081EA 02066A 0478797A00 85 0B 8300 85 0281 69 06 01");
    BOOST_TEST(to_string(loading.kind) == "service-loading");
    BOOST_TEST(loading.url == "https://xyz.com/é");
    BOOST_TEST(pushed("010601AE 02050400 45C6 0B036100 01 03E900 0101").text == "é");  // Latin-1
}

BOOST_AUTO_TEST_CASE(a_push_cut_anywhere_gives_no_part_of_a_url) {
    for (const std::string& digits : {notification, menu_link}) {
        const bytes whole = test::hex(digits);
        const std::string url = pushed(digits).url;
        for (std::size_t size = 0; size < whole.size(); ++size) {
            const auto inside = read_payload(on_port(2948, bytes(whole.data(), whole.data() + size)));
            BOOST_TEST((!inside || inside->url.empty() || inside->url == url));
        }
    }
    std::vector<warning> warnings;
    BOOST_TEST(to_string(read_payload(on_port(2948, test::hex("010601AE02056A0045C60C0361")), warnings).value().kind) ==
               "wap-push");
    BOOST_TEST(warnings.at(0).field == "WBXML string");
}

BOOST_AUTO_TEST_CASE(the_string_table_cannot_be_repeated_without_end) {
    std::string digits = "010601AE 02056A 8769" + std::string(2000, '4') + "00 4546";
    for (int repeat = 0; repeat < 1000; ++repeat) digits += "8300";
    std::vector<warning> warnings;
    BOOST_TEST(read_payload(on_port(2948, test::hex(digits + "0101")), warnings).value().text == "");
    BOOST_TEST(warnings.at(0).code == errc::limit_exceeded);
}

BOOST_AUTO_TEST_CASE(cards_and_text_are_known_and_other_data_is_not) {
    const std::string card = "BEGIN:VCARD\r\nFN:Caf\xE9\r\nEND:VCARD\r\n";
    const payload in_data = read_payload(on_port(9204, test::hex(text_hex(card)))).value();
    BOOST_TEST(to_string(in_data.kind) == "vcard");
    BOOST_TEST(in_data.text == "BEGIN:VCARD\r\nFN:Café\r\nEND:VCARD\r\n");
    BOOST_TEST(as_text(in_data.content) == card);
    BOOST_TEST(to_string(read_payload({.text = "BEGIN:VCALENDAR", .ports = ie::ports{9205, 0}}).value().kind) ==
               "vcalendar");
    BOOST_TEST(read_payload({.data = test::hex("4869E282AC")}).value().text == "Hi€");
    for (const char* digits : {"", "48001B69", "48FF", "48C285"})
        BOOST_TEST(!read_payload({.data = test::hex(digits)}));
    BOOST_TEST(!read_payload({.text = "BEGIN:VCARD is how one starts"}));
    BOOST_TEST(port_name(2948) == "WAP push");
    BOOST_TEST(port_name(2950) == "");
}
