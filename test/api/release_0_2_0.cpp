// A program written against release 0.2.0, for what that release added. It is never edited once that is out.
#include <boost/test/unit_test.hpp>

#include <emskit/core/lifetime.hpp>
#include <emskit/drawing/limits.hpp>
#include <emskit/json/message.hpp>
#include <emskit/session/delivery_tracker.hpp>
#include <emskit/session/modem_session.hpp>
#include <emskit/session/session.hpp>
#include <emskit/session/smpp_session.hpp>
#include <emskit/tpdu/receipt.hpp>

BOOST_AUTO_TEST_SUITE(release_0_2)

BOOST_AUTO_TEST_CASE(messages_as_json) {
    const emskit::message content = emskit::message_from_json(R"({"text":"Hi"})").value();
    BOOST_TEST(emskit::message_to_json(content) == R"({"text":"Hi","formats":[],"objects":[]})");
    BOOST_TEST(emskit::message_to_json(emskit::received_message{}).starts_with(R"({"type":"deliver")"));
}

BOOST_AUTO_TEST_CASE(drawings_share_the_limits) {
    const emskit::object drawing{.type = emskit::object_type::drawing};
    const std::vector<emskit::object> objects{drawing, {.type = emskit::object_type::vcard}, drawing};
    BOOST_TEST(emskit::drawing::shared_among(objects, {.max_points = 100}).max_points == 50U);
    BOOST_TEST(emskit::drawing::shared_among({}, {.max_points = 100}).max_points == 100U);
}

BOOST_AUTO_TEST_CASE(sessions_and_the_tracker) {
    const emskit::steady_time now{};
    const auto smsc = emskit::smpp::open_session({.bind = {.system_id = "id"}, .window = 4}, now).value();
    smsc->consume_output(smsc->output().size());
    smsc->receive(emskit::smpp::write_response({.command = emskit::smpp::command_id::bind_receiver}), now);
    BOOST_TEST(std::holds_alternative<emskit::session::opened>(smsc->take_events().at(0)));

    const auto modem = emskit::modem::open_session({.indications = emskit::modem::indications::none}, now).value();
    BOOST_TEST(emskit::as_text(modem->output()) == "AT\r");
    modem->disconnected("unplugged");
    BOOST_TEST(std::get<emskit::session::closed>(modem->take_events().at(0)).fault->message == "unplugged");

    emskit::delivery_tracker tracker({.max_messages = 1});
    tracker.track({.key = 1}, {.status = emskit::submit_status::accepted, .message_reference = 7}, now);
    BOOST_TEST(tracker.add({.message_reference = 7}, now));
    BOOST_TEST(to_string(tracker.collect(now).at(0).status) == "delivered");
    BOOST_TEST(to_string(emskit::submit_status::not_sent) == "not_sent");
}

BOOST_AUTO_TEST_SUITE_END()
