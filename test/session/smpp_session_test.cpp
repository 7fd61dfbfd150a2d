// The PDUs here are written out from SMPP 3.4 section 4.
#include <emskit/session/smpp_session.hpp>

#include "session/driver.hpp"

namespace emskit::test {

/// A PDU in hex, from its command, status and sequence number in hex, and its body.
std::string smpp_pdu(std::string_view command, std::string_view status, std::string_view number,
                     std::string_view body = "") {
    const auto word = [](std::string_view digits) { return std::string(8 - digits.size(), '0').append(digits); };
    const bytes length{static_cast<std::uint8_t>(16 + hex(body).size())};
    return word(to_hex(length)) + word(command) + word(status) + word(number) + to_hex(hex(body));
}

constexpr std::string_view submit_body = "00 000000 0101 31323300 000000 00 00 00000000 02 4869";
constexpr std::string_view deliver_body = "00 0101 31323300 0000 3800 000000 00 00 00000000 02 4869";

struct smsc : driver {
    smpp::session_options options{
        .bind = {.command = smpp::command_id::bind_transceiver, .system_id = "id", .password = "pw"}};

    void connect() { link = must(smpp::open_session(options, now)); }

    void bind() {
        connect();
        written();
        say(smpp_pdu("80000009", "0", "1", "00"));
        one<session::opened>();
    }

    void say(const std::string& digits) { feed(hex(digits)); }
    std::string heard() { return to_hex(written()); }
};

BOOST_FIXTURE_TEST_SUITE(smpp_session, smsc)

BOOST_AUTO_TEST_CASE(it_binds_before_it_takes_segments) {
    connect();
    BOOST_TEST(heard() == smpp_pdu("9", "0", "1", "696400 707700 00 34 00 00 00"));
    BOOST_TEST(!link->can_submit());
    BOOST_TEST(refusal(link->submit({}, now)).code == errc::unavailable);
    say(smpp_pdu("80000009", "0", "1", "00"));
    BOOST_TEST(link->can_submit());
}

BOOST_AUTO_TEST_CASE(a_wrong_password_is_told_from_a_busy_account) {
    connect();
    say(smpp_pdu("80000009", "E", "1"));
    const error wrong = *one<session::closed>().fault;
    BOOST_TEST(wrong.code == errc::invalid_argument);
    BOOST_TEST(mentions(wrong.message, "ESME_RINVPASWD"));
    connect();
    say(smpp_pdu("80000009", "5", "1"));
    BOOST_TEST(one<session::closed>().fault->code == errc::unavailable);
}

BOOST_AUTO_TEST_CASE(an_unanswered_bind_ends_the_session) {
    connect();
    wait(29s);
    BOOST_TEST(take<session::closed>().empty());
    wait(1s);
    BOOST_TEST(mentions(one<session::closed>().fault->message, "bind_transceiver in 30 s"));
}

BOOST_AUTO_TEST_CASE(the_window_bounds_requests_and_answers_come_in_any_order) {
    options.window = 2;
    bind();
    submit(10);
    submit(11);
    BOOST_TEST(heard() == smpp_pdu("4", "0", "2", submit_body) + smpp_pdu("4", "0", "3", submit_body));
    BOOST_TEST(!link->can_submit());
    say(smpp_pdu("80000004", "0", "3", "616200"));
    const auto second = one<session::submit_result>();
    BOOST_TEST((second.ticket == 11 && second.status == submit_status::accepted && second.smsc_id == "ab"));
    BOOST_TEST(link->can_submit());
    say(smpp_pdu("80000004", "B", "2"));
    const auto first = one<session::submit_result>();
    BOOST_TEST((first.ticket == 10 && first.status == submit_status::refused));
    BOOST_TEST(mentions(first.reason, "ESME_RINVDSTADR"));
}

BOOST_AUTO_TEST_CASE(a_segment_with_no_answer_is_unknown_and_is_never_sent_again) {
    options.enquire_link_interval = 1h;
    bind();
    submit(1);
    written();
    wait(30s);
    BOOST_TEST((one<session::submit_result>().status == submit_status::unknown));
    say(smpp_pdu("80000004", "0", "2", "3100"));
    BOOST_TEST(take<session::submit_result>().empty());
    one<session::notice>();
    BOOST_TEST(heard().empty());

    submit(2);
    link->disconnected("cut");
    BOOST_TEST((one<session::submit_result>().status == submit_status::unknown));
    BOOST_TEST(one<session::closed>().fault->message == "cut");
}

BOOST_AUTO_TEST_CASE(throttled_segments_go_again_in_order_after_pauses_that_double) {
    bind();
    submit(1);
    submit(2);
    written();
    say(smpp_pdu("80000004", "58", "3") + smpp_pdu("80000004", "14", "2"));
    BOOST_TEST(!link->can_submit());
    wait(499ms);
    BOOST_TEST(heard().empty());
    wait(1ms);
    BOOST_TEST(heard() == smpp_pdu("4", "0", "4", submit_body));
    say(smpp_pdu("80000004", "58", "4"));
    wait(999ms);
    BOOST_TEST(heard().empty());
    wait(1ms);
    BOOST_TEST(heard() == smpp_pdu("4", "0", "5", submit_body));
    say(smpp_pdu("80000004", "0", "5", "00"));
    BOOST_TEST(one<session::submit_result>().ticket == 1U);
    BOOST_TEST(heard() == smpp_pdu("4", "0", "6", submit_body));
}

BOOST_AUTO_TEST_CASE(endless_throttling_is_a_refusal) {
    options.backoff.max_pauses = 1;
    bind();
    submit(1);
    say(smpp_pdu("80000004", "58", "2"));
    wait(500ms);
    say(smpp_pdu("80000000", "58", "3"));
    BOOST_TEST((one<session::submit_result>().status == submit_status::refused));
}

BOOST_AUTO_TEST_CASE(a_delivery_is_answered_only_as_the_caller_says) {
    bind();
    for (const auto& [answer, status] : {std::pair{acknowledgement::stored, "0"},
                                         {acknowledgement::deferred, "64"},
                                         {acknowledgement::rejected, "65"}}) {
        say(smpp_pdu("5", "0", "77", deliver_body));
        const auto arrived = one<session::delivery>();
        BOOST_TEST(segment_of(arrived.content->units.at(0))->text() == "Hi");
        BOOST_TEST(arrived.content->scope == "8");
        BOOST_TEST(heard().empty());
        link->acknowledge(arrived.id, answer, now);
        link->acknowledge(arrived.id, answer, now);
        BOOST_TEST(heard() == smpp_pdu("80000005", status, "77", "00"));
    }
    say(smpp_pdu("5", "0", "78", "00 01"));
    BOOST_TEST(one<session::delivery>().content.error().code == errc::truncated);
}

BOOST_AUTO_TEST_CASE(other_requests_get_the_answers_of_the_specification) {
    bind();
    say(smpp_pdu("15", "0", "9"));
    BOOST_TEST(heard() == smpp_pdu("80000015", "0", "9"));
    say(smpp_pdu("102", "0", "A", "00 00 3100 00 00 3200"));
    BOOST_TEST(heard().empty());
    say(smpp_pdu("999", "0", "B"));
    BOOST_TEST(heard() == smpp_pdu("80000000", "3", "B"));
    say(smpp_pdu("80000000", "3", "0"));
    BOOST_TEST(heard().empty());
    BOOST_TEST(take<session::closed>().empty());
}

BOOST_AUTO_TEST_CASE(a_bad_length_gets_a_generic_nack_and_ends_the_session) {
    for (const std::string length : {"0000000F", "00020001"}) {
        bind();
        say(length + "00000005 00000000 00000021");
        BOOST_TEST(heard() == smpp_pdu("80000000", "2", "21"));
        BOOST_TEST(one<session::closed>().fault->field == "command_length");
    }
}

BOOST_AUTO_TEST_CASE(an_idle_link_is_enquired_after_and_a_dead_one_is_dropped) {
    bind();
    wait(30s);
    BOOST_TEST(heard() == smpp_pdu("15", "0", "2"));
    say(smpp_pdu("80000015", "0", "2"));
    wait(59s);
    BOOST_TEST(heard() == smpp_pdu("15", "0", "3"));
    BOOST_TEST(take<session::closed>().empty());
    wait(1s);
    BOOST_TEST(mentions(one<session::closed>().fault->message, "enquire_link"));
}

BOOST_AUTO_TEST_CASE(half_a_pdu_does_not_count_as_activity) {
    options.enquire_link_interval = 1h;
    bind();
    wait(100s);
    say("00000020 00000005 00000000 00000001 00");
    wait(20s);
    BOOST_TEST(mentions(one<session::closed>().fault->message, "silent for 120 s"));
}

BOOST_AUTO_TEST_CASE(unbinding_waits_for_the_answers_due_each_way) {
    bind();
    submit(1);
    say(smpp_pdu("5", "0", "7", deliver_body));
    written();
    link->close(now);
    say(smpp_pdu("5", "0", "8", deliver_body));
    BOOST_TEST(heard() == smpp_pdu("80000005", "64", "8", "00"));
    say(smpp_pdu("80000004", "0", "2", "00"));
    BOOST_TEST(heard().empty());
    link->acknowledge(one<session::delivery>().id, acknowledgement::stored, now);
    BOOST_TEST(heard() == smpp_pdu("80000005", "0", "7", "00") + smpp_pdu("6", "0", "3"));
    say(smpp_pdu("80000006", "0", "3"));
    BOOST_TEST(!one<session::closed>().fault);
}

BOOST_AUTO_TEST_CASE(the_smscs_unbind_is_answered_after_its_deliveries) {
    bind();
    say(smpp_pdu("5", "0", "7", deliver_body) + smpp_pdu("6", "0", "8"));
    link->acknowledge(one<session::delivery>().id, acknowledgement::stored, now);
    BOOST_TEST(heard() == smpp_pdu("80000005", "0", "7", "00") + smpp_pdu("80000006", "0", "8"));
    BOOST_TEST(one<session::closed>().fault->code == errc::unavailable);
}

BOOST_AUTO_TEST_CASE(the_smsc_cannot_make_anything_grow) {
    options.max_unacknowledged = 1;
    options.max_output = 64;
    bind();
    say(smpp_pdu("5", "0", "7", deliver_body) + smpp_pdu("5", "0", "8", deliver_body));
    one<session::delivery>();
    BOOST_TEST(heard() == smpp_pdu("80000005", "64", "8", "00"));
    for (int count = 0; count < 200; ++count) say(smpp_pdu("80000004", "0", "99"));
    BOOST_TEST(take<session::notice>().size() == warning_sink::capacity);
    for (int count = 0; count < 200; ++count) say(smpp_pdu("15", "0", "9"));
    BOOST_TEST(one<session::closed>().fault->field == "max_output");
    BOOST_TEST(written().size() == 80U);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace emskit::test
