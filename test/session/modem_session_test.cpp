// The dialogues here are written out from GSM 07.05 sections 3 and 4.
#include <map>

#include <emskit/session/modem_session.hpp>

#include "session/driver.hpp"

namespace emskit::test {

/// "Hi" from +123, and a status report of 21 octets on TP-MR 7.
const std::string incoming = "0004039121F300004230514103540002C834";
const std::string incoming_length = "17";
const std::string status_report = "000607039121F3423051410354004230514113000000";

struct fake_modem : driver {
    modem::session_options options;
    std::map<std::string, std::string> replies;  ///< To any other command it says OK.

    void say(const std::string& text) { feed(as_bytes(text)); }
    std::string heard() { return std::string(as_text(written())); }

    /// Answers commands, with echo, until there are no more. Gives them, each followed by a space.
    std::string converse() {
        std::string commands;
        for (std::string command; !(command = heard()).empty();) {
            say(command);
            command.pop_back();
            commands += command + ' ';
            say("\r\n" + (replies.contains(command) ? replies[command] : "OK") + "\r\n");
        }
        return commands;
    }

    void connect() { link = must(modem::open_session(options, now)); }

    std::string set_up() {
        connect();
        std::string commands = converse();
        one<session::opened>();
        return commands;
    }

    void send_as_far_as_the_pdu() {
        submit(1);
        BOOST_TEST(heard() == "AT+CMGS=11\r");
        say("AT+CMGS=11\r\r\n");
        BOOST_TEST(heard().empty());
        say("> ");
        BOOST_TEST(heard() == "000100039121F3000002C834\x1A");
    }

    session::submit_result send_and_hear(const std::string& reply) {
        send_as_far_as_the_pdu();
        say("\r\n" + reply + "\r\n");
        return one<session::submit_result>();
    }

    static std::string listed(int index, int status) {
        return "+CMGL: " + std::to_string(index) + ',' + std::to_string(status) + ",\"Doe, J\"," + incoming_length +
               "\r\n" + incoming + "\r\n";
    }
};

BOOST_FIXTURE_TEST_SUITE(modem_session, fake_modem)

BOOST_AUTO_TEST_CASE(sending_alone_leaves_routing_and_memories_untouched) {
    options.indications = modem::indications::none;
    BOOST_TEST(set_up() == "AT ATE0 AT+CMEE=1 AT+CPIN? AT+CMGF=0 ");
    say("\r\n+CMTI: \"SM\",1\r\n");
    link->close(now);
    BOOST_TEST(heard().empty());
    BOOST_TEST(!one<session::closed>().fault);
}

BOOST_AUTO_TEST_CASE(routings_are_tried_until_one_is_accepted) {
    replies = {
        {"AT+CNMI=2,1,0,2,0", "+CMS ERROR: 303"}, {"AT+CNMI=1,1,0,2,0", "ERROR"}, {"AT+CNMI=3,1,0,2,0", "ERROR"}};
    BOOST_TEST(set_up().ends_with("AT+CNMI=3,1,0,2,0 AT+CNMI=2,1,0,1,0 AT+CMGL=4 "));
    wait(60s);
    BOOST_TEST(converse() == "AT+CMGF=0 AT+CSMS=1 AT+CNMI=2,1,0,1,0 AT+CMGL=4 ");
    link->close(now);
    BOOST_TEST(converse() == "AT+CNMI=0,0,0,0,0 ");
    one<session::closed>();
}

BOOST_AUTO_TEST_CASE(a_locked_or_absent_sim_is_named) {
    for (const auto& [reply, words] : {std::pair{"+CPIN: SIM PIN\r\nOK", "SIM PIN"}, {"+CME ERROR: 10", "no SIM"}}) {
        replies["AT+CPIN?"] = reply;
        connect();
        converse();
        const error fault = *one<session::closed>().fault;
        BOOST_TEST(fault.code == errc::invalid_argument);
        BOOST_TEST(mentions(fault.message, words));
    }
}

BOOST_AUTO_TEST_CASE(an_unfinished_pdu_is_cancelled_and_late_answers_are_passed_over) {
    connect();
    BOOST_TEST(heard() == "AT\r");
    wait(1500ms);
    BOOST_TEST(heard() ==
               "\x1B"
               "AT\r");
    say("\r\nOK\r\n\r\nOK\r\n");
    wait(300ms);
    BOOST_TEST(heard() == "ATE0\r");
}

BOOST_AUTO_TEST_CASE(a_silent_device_is_given_up) {
    connect();
    wait(4500ms);
    BOOST_TEST(mentions(one<session::closed>().fault->message, "nothing answers AT"));
}

BOOST_AUTO_TEST_CASE(echo_and_unsolicited_lines_may_come_within_a_reply) {
    set_up();
    send_as_far_as_the_pdu();
    BOOST_TEST(!link->can_submit());
    say("000100039121F3000002C834\x1A\r\nRING\r\n+CDS: 21\r\n" + status_report + "\r\n+CMGS: 42\r\n^RSSI: 9\r\nOK\r\n");
    const auto sent = one<session::submit_result>();
    BOOST_TEST((sent.status == submit_status::accepted && sent.message_reference == 42));
    BOOST_TEST(std::get<sms_status_report>(one<session::delivery>().content->units.at(0)).message_reference == 7);
}

BOOST_AUTO_TEST_CASE(errors_are_put_in_words_and_doubt_is_not_a_refusal) {
    set_up();
    for (const auto& [reply, status, words] :
         {std::tuple{"+CMS ERROR: 330", submit_status::refused, "centre's address"},
          {"+CMS ERROR: 1", submit_status::refused, "not assigned"},
          {"+CMS ERROR: 197", submit_status::refused, "duplicate"},
          {"+CMS ERROR: 332", submit_status::unknown, "in time"},
          {"+CMS ERROR: 515", submit_status::unknown, "515"}}) {
        const auto sent = send_and_hear(reply);
        BOOST_TEST((sent.status == status), reply);
        BOOST_TEST(mentions(sent.reason, words), sent.reason);
        BOOST_TEST(heard().empty());
    }
}

BOOST_AUTO_TEST_CASE(congestion_is_tried_again_after_a_pause) {
    set_up();
    send_as_far_as_the_pdu();
    say("\r\n+CMS ERROR: 42\r\n");
    BOOST_TEST(take<session::submit_result>().empty());
    BOOST_TEST(heard().empty());
    wait(500ms);
    BOOST_TEST(heard() == "AT+CMGS=11\r");
}

BOOST_AUTO_TEST_CASE(a_timeout_says_whether_the_pdu_had_been_written) {
    set_up();
    submit(1);
    wait(30s);
    BOOST_TEST((one<session::submit_result>().status == submit_status::not_sent));
    BOOST_TEST(heard() == "AT+CMGS=11\r\x1B");
    set_up();
    send_as_far_as_the_pdu();
    wait(119s);
    BOOST_TEST(take<session::submit_result>().empty());
    wait(1s);
    BOOST_TEST((one<session::submit_result>().status == submit_status::unknown));
}

BOOST_AUTO_TEST_CASE(only_received_messages_that_were_acknowledged_are_deleted) {
    replies["AT+CMGL=4"] = listed(1, 0) + listed(2, 3) + listed(3, 1) + "\r\nOK";
    set_up();
    const auto found = take<session::delivery>();
    BOOST_TEST_REQUIRE(found.size() == 2U);
    BOOST_TEST(segment_of(found[0].content->units.at(0))->text() == "Hi");
    link->acknowledge(found[0].id, acknowledgement::deferred, now);
    BOOST_TEST(heard().empty());
    link->acknowledge(found[1].id, acknowledgement::stored, now);
    BOOST_TEST(converse() == "AT+CMGD=3 ");
}

BOOST_AUTO_TEST_CASE(a_message_is_deleted_from_its_own_memory) {
    replies = {{"AT+CPMS?", "+CPMS: \"ME\",0,9,\"ME\",0,9,\"ME\",0,9\r\nOK"},
               {"AT+CMGR=4", "+CMGR: 0,," + incoming_length + "\r\n+CMTI: \"SM\",4\r\n" + incoming + "\r\nOK"}};
    set_up();
    say("\r\n+CMTI: \"ME\",4\r\n");
    BOOST_TEST(converse() == "AT+CMGR=4 ");
    link->acknowledge(one<session::delivery>().id, acknowledgement::stored, now);
    BOOST_TEST(converse() == "AT+CMGD=4 AT+CPMS=\"SM\" AT+CMGR=4 ");
}

BOOST_AUTO_TEST_CASE(a_message_that_cannot_be_deleted_comes_only_once) {
    replies = {{"AT+CMGL=4", listed(1, 0) + "OK"}, {"AT+CMGD=1", "+CMS ERROR: 320"}};
    set_up();
    link->acknowledge(one<session::delivery>().id, acknowledgement::stored, now);
    converse();
    wait(60s);
    BOOST_TEST(converse().ends_with("AT+CMGL=4 AT+CMGD=1 "));
    BOOST_TEST(take<session::delivery>().empty());
}

BOOST_AUTO_TEST_CASE(a_damaged_line_is_left_in_the_modem) {
    replies["AT+CMGL=4"] = "+CMGL: 1,0,," + incoming_length + "\r\n" + incoming.substr(0, 30) + "\r\nOK";
    BOOST_TEST(set_up().ends_with("AT+CMGL=4 "));
    BOOST_TEST(take<session::delivery>().empty());
    BOOST_TEST(mentions(one<session::notice>().fault.message, "left there"));
}

BOOST_AUTO_TEST_CASE(messages_passed_on_are_acknowledged_in_order) {
    options.direct = true;
    BOOST_TEST(mentions(set_up(), "AT+CNMI=2,2,0,1,0"));
    const std::string passed_on = "\r\n+CMT: ," + incoming_length + "\r\n" + incoming + "\r\n";
    say(passed_on + passed_on);
    const auto found = take<session::delivery>();
    link->acknowledge(found.at(1).id, acknowledgement::deferred, now);
    BOOST_TEST(heard().empty());
    link->acknowledge(found.at(0).id, acknowledgement::stored, now);
    BOOST_TEST(converse() == "AT+CNMA AT+CNMA=2 ");
}

BOOST_AUTO_TEST_CASE(a_modem_that_takes_no_acknowledgements_is_warned_of) {
    options.direct = true;
    replies["AT+CSMS=1"] = "ERROR";
    set_up();
    BOOST_TEST(mentions(one<session::notice>().fault.message, "may be lost"));
    say("\r\n+CMT: ," + incoming_length + "\r\n" + incoming + "\r\n");
    link->acknowledge(one<session::delivery>().id, acknowledgement::stored, now);
    BOOST_TEST(heard().empty());
}

BOOST_AUTO_TEST_CASE(the_modem_cannot_make_anything_grow) {
    options.max_unacknowledged = 2;
    replies["AT+CMGL=4"] = listed(1, 0) + listed(2, 0) + listed(3, 0) + "OK";
    set_up();
    const auto found = take<session::delivery>();
    BOOST_TEST(found.size() == 2U);
    say(std::string(5000, 'x') + "\r\n");
    BOOST_TEST(one<session::notice>().fault.field == "max_line");
    for (int index = 5; index < 10; ++index) say("+CMTI: \"SM\"," + std::to_string(index) + "\r\n");
    for (const auto& each : found) link->acknowledge(each.id, acknowledgement::deferred, now);
    BOOST_TEST(converse() == "AT+CPMS=\"SM\" AT+CMGR=5 AT+CMGR=6 ");
    for (int count = 0; count < 3; ++count) say("+CDS: 21\r\n" + status_report + "\r\n");
    BOOST_TEST(one<session::closed>().fault->field == "max_unacknowledged");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace emskit::test
