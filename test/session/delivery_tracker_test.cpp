#include <algorithm>
#include <numeric>
#include <random>
#include <sstream>

#include <emskit/session/delivery_tracker.hpp>
#include <emskit/transport/smpp.hpp>

#include "session/driver.hpp"

namespace emskit::test {

struct tracking {
    delivery_tracker tracker;
    steady_time now{};

    void sent(std::uint64_t key, std::initializer_list<std::string> ids) {
        for (const std::string& id : ids) {
            tracker.track({key, ids.size()}, {.status = submit_status::accepted, .smsc_id = id}, now);
        }
    }

    void sent_by_modem(std::uint64_t key, std::uint8_t reference, std::string_view to) {
        tracker.track({key, 1, must(address::parse(to))},
                      {.status = submit_status::accepted, .message_reference = reference}, now);
    }

    bool receipt(const std::string& id, const std::string& state = "DELIVRD") {
        const std::string text = "id:" + id + " sub:001 dlvrd:001 stat:" + state + " err:000 text:";
        const smpp::fields message{
            .command = smpp::command_id::deliver_sm, .esm_class = 0x04, .short_message = {text.begin(), text.end()}};
        return tracker.add(std::get<sms_status_report>(must(smpp::to_tpdus(message)).units.at(0)), now);
    }

    bool report(std::uint8_t reference, std::string_view to, delivery_status status = delivery_status::received) {
        return tracker.add({.message_reference = reference, .recipient = must(address::parse(to)), .status = status},
                           now);
    }

    std::string outcomes() {
        std::string words;
        for (const auto& each : tracker.collect(now)) words += std::to_string(each.key) + to_string(each.status) + ' ';
        return words;
    }
};

BOOST_FIXTURE_TEST_SUITE(tracker, tracking)

BOOST_AUTO_TEST_CASE(a_message_is_delivered_when_all_its_segments_are) {
    sent(1, {"x-1", "x-2"});
    BOOST_TEST(receipt("x-2"));
    BOOST_TEST(!receipt("x-2"));
    BOOST_TEST(receipt("x-1", "ENROUTE"));
    BOOST_TEST(receipt("x-1", "ACCEPTD"));
    BOOST_TEST(!receipt("x-3"));
    BOOST_TEST(outcomes() == "");
    receipt("x-1");
    BOOST_TEST(outcomes() == "1delivered ");
    BOOST_TEST(tracker.pending() == 0U);
}

BOOST_AUTO_TEST_CASE(one_failure_decides_at_once_and_only_once) {
    sent(1, {"x-1", "x-2"});
    receipt("x-1", "UNDELIV");
    BOOST_TEST(outcomes() == "1failed ");
    BOOST_TEST(receipt("x-2"));
    BOOST_TEST(tracker.drain().empty());
}

BOOST_AUTO_TEST_CASE(a_receipt_may_overtake_its_response) {
    receipt("00AB");
    sent(1, {"ab"});
    BOOST_TEST(outcomes() == "1delivered ");
    receipt("cd");
    now += 1h;
    sent(2, {"cd"});
    BOOST_TEST(outcomes() == "");
}

BOOST_AUTO_TEST_CASE(an_id_may_change_its_base_either_way) {
    for (const auto& [given, reported] : {std::pair{"4D2F", "0000019759"}, {"19759", "4d2f"}}) {
        tracker = delivery_tracker();
        sent(1, {given});
        BOOST_TEST(receipt(reported));
        now += 1s;
        BOOST_TEST(outcomes() == "1delivered ");
    }
}

BOOST_AUTO_TEST_CASE(an_id_that_names_two_segments_waits_for_evidence) {
    sent(1, {"10"});
    sent(2, {"16"});
    receipt("16", "UNDELIV");
    now += 1min;
    BOOST_TEST(outcomes() == "");
    receipt("22");
    now += 1s;
    // "22" is 0x16, and so the earlier "16" was 0x10.
    BOOST_TEST(outcomes() == "1failed 2delivered ");
}

BOOST_AUTO_TEST_CASE(an_early_receipt_is_not_taken_for_another_in_hex) {
    sent(1, {"10"});
    receipt("16", "UNDELIV");
    BOOST_TEST(outcomes() == "");
    sent(2, {"16"});
    receipt("10");
    BOOST_TEST(outcomes() == "2failed 1delivered ");
}

BOOST_AUTO_TEST_CASE(a_named_convention_is_the_only_one) {
    tracker = delivery_tracker({.ids = receipt_ids::hex_to_decimal});
    sent(1, {"10"});
    sent(2, {"16"});
    receipt("16");
    BOOST_TEST(outcomes() == "1delivered ");
}

BOOST_AUTO_TEST_CASE(counting_ids_in_any_order_never_give_a_wrong_outcome) {
    const auto spell = [](unsigned number, bool in_hex) {
        return (std::ostringstream{} << (in_hex ? std::hex : std::dec) << number).str();
    };
    for (unsigned seed = 0; seed < 40; ++seed) {
        std::mt19937 random(seed);
        tracker = delivery_tracker();
        std::vector<unsigned> ids(60);
        std::iota(ids.begin(), ids.end(), 1 + random() % 30);
        for (const unsigned id : ids) sent(id, {spell(id, (seed & 1) != 0)});
        std::ranges::shuffle(ids, random);
        for (const unsigned id : ids) receipt(spell(id, (seed & 2) != 0), id % 5 == 0 ? "EXPIRED" : "DELIVRD");
        const auto found = tracker.drain();
        BOOST_TEST(found.size() == ids.size());
        for (const auto& each : found) {
            BOOST_TEST(to_string(each.status) == (each.key % 5 == 0 ? "failed" : "delivered"), "seed " << seed);
        }
    }
}

BOOST_AUTO_TEST_CASE(status_reports_match_by_reference_and_recipient) {
    sent_by_modem(1, 7, "07700900123");
    sent_by_modem(2, 7, "+447700900456");
    BOOST_TEST(!report(8, "+447700900123"));
    BOOST_TEST(report(7, "+447700900456", delivery_status::busy));
    BOOST_TEST(outcomes() == "");
    report(7, "+447700900456", delivery_status::expired);
    report(7, "+447700900123");
    BOOST_TEST(outcomes() == "2failed 1delivered ");
}

BOOST_AUTO_TEST_CASE(a_reference_used_again_takes_no_older_report) {
    report(7, "123");
    now += 1min;
    sent_by_modem(1, 7, "123");
    BOOST_TEST(outcomes() == "");
    sent_by_modem(2, 7, "123");
    BOOST_TEST(outcomes() == "1unknown ");
    report(7, "123", delivery_status::forwarded);
    BOOST_TEST(outcomes() == "2unknown ");
}

BOOST_AUTO_TEST_CASE(it_is_bounded_in_time_and_size) {
    tracker = delivery_tracker({.max_age = 1min, .max_messages = 2, .max_unmatched = 1});
    receipt("x-2");
    receipt("x-9");
    for (const unsigned key : {1U, 2U, 3U}) sent(key, {"x-" + std::to_string(key)});
    BOOST_TEST(outcomes() == "1unknown ");
    now += 1min;
    BOOST_TEST(outcomes() == "2unknown 3unknown ");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace emskit::test
