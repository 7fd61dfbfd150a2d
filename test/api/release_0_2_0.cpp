// A program written against release 0.2.0, for what that release added. It is never edited once that is out.
#include <boost/test/unit_test.hpp>

#include <emskit/core/lifetime.hpp>
#include <emskit/drawing/limits.hpp>
#include <emskit/emskit.hpp>
#include <emskit/json/message.hpp>
#include <emskit/payload/payload.hpp>
#include <emskit/reassembly/durable_reassembler.hpp>
#include <emskit/reassembly/memory_store.hpp>
#include <emskit/session/delivery_tracker.hpp>
#include <emskit/session/modem_session.hpp>
#include <emskit/session/session.hpp>
#include <emskit/session/smpp_session.hpp>
#include <emskit/text/lines.hpp>
#include <emskit/tpdu/receipt.hpp>
#include <emskit/transport/rp.hpp>
#include <emskit/transport/scanner.hpp>
#include <emskit/transport/sim.hpp>
#include <emskit/transport/smpp.hpp>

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

BOOST_AUTO_TEST_CASE(the_scanner_and_its_wrappers) {
    std::vector<emskit::finding> all;
    emskit::scanner reader([&](emskit::finding& found) { all.push_back(found); }, {.way = emskit::direction::mo});
    reader.read("sent 0001000B915155214365");
    reader.read("F7000002C834\n");
    reader.idle();
    reader.finish();
    const emskit::tpdu unit = all.at(0).carried.units.at(0);
    BOOST_TEST(emskit::annotate(all.at(0)).fields.at(0).name == "SMSC");
    BOOST_TEST(emskit::service_center_of(all.at(0)).empty());
    BOOST_TEST(emskit::scan("+CUSD: 0,\"Hi\"").at(0).fault->field == "USSD");

    const emskit::bytes relayed = emskit::rp::write(emskit::rp::from_tpdu(unit, {.reference = 5}).value()).value();
    BOOST_TEST((emskit::rp::to_tpdu(emskit::rp::read(relayed).value()).value() == unit));
    BOOST_TEST(emskit::rp::annotate(relayed).fields.at(0).name == "RP-MTI");
    const emskit::bytes record = emskit::sim::to_record(emskit::pdu::make(unit).value()).value();
    BOOST_TEST((emskit::scan_octets(record).format == emskit::parse_input_format("sim").value()));
    BOOST_TEST(emskit::detect_encoding("\xFE\xFF").charset == "UTF-16BE");
}

BOOST_AUTO_TEST_CASE(payloads) {
    const auto inside = emskit::read_payload({.data = emskit::bytes{'H', 'i'}});
    BOOST_TEST(to_string(inside.value().kind) == "text");
    BOOST_TEST(emskit::port_name(9204) == "vCard");
}

BOOST_AUTO_TEST_CASE(conveniences_for_messages) {
    emskit::message note{.text = "Meet at noon"};
    BOOST_TEST(note.style("noon", {.bold = true}));
    const auto pdus = emskit::deliver(note, "Bakery", std::chrono::system_clock::now()).value();
    const auto sender = peer_of(emskit::parse_any(pdus.at(0)).value());
    BOOST_TEST(*sender == emskit::address::parse("Bakery").value());  // which must be printable
    BOOST_TEST(std::hash<emskit::address>{}(*sender) != std::hash<emskit::address>{}({}));
    BOOST_TEST(to_string(emskit::iei::filler) == "filler");
    BOOST_TEST(to_string(emskit::object_type::vcard) == "vcard");
}

BOOST_AUTO_TEST_CASE(smpp_receipts) {
    const std::string_view text = "id:7f stat:DELIVRD";
    emskit::smpp::fields message{.esm_class = 4, .short_message = {text.begin(), text.end()}};
    message.set_command(emskit::smpp::command_id::deliver_sm);
    const auto report = std::get<emskit::sms_status_report>(emskit::smpp::to_tpdus(message).value().units.at(0));
    BOOST_TEST(report.receipt.value().id.view() == "7f");
    BOOST_TEST(describe(report.receipt.value()) == "completed: the SMSC says DELIVRD");
}

BOOST_AUTO_TEST_CASE(repeats_and_store_locations) {
    const emskit::store_location where = emskit::parse_store_location("sqlite:pending.db").value();
    BOOST_TEST((where.kind == emskit::store_kind::sqlite));
    BOOST_TEST(where.target == "pending.db");

    const emskit::reassembly_limits limits{.repeat_window = std::chrono::minutes{1},
                                           .repeat_wait = std::chrono::seconds{2}};
    const emskit::reassembler plain({.limits = limits, .on_delayed = [](const emskit::received_message&) {}});
    BOOST_TEST(plain.counters().pending == 0U);
    emskit::durable_reassembler inbox(emskit::make_memory_store(limits));
    BOOST_TEST(inbox.flush({}, {}).value().empty());
}

BOOST_AUTO_TEST_SUITE_END()
