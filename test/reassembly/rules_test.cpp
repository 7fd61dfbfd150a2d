// What every store must do alike.
#include <random>
#include <set>

#include <emskit/reassembly/memory_store.hpp>

#include "core/sentence.hpp"
#include "reassembly/backends.hpp"
#include "tpdu/segment_access.hpp"
#include "transport/vectors.hpp"

namespace emskit::test {
namespace {

using namespace std::chrono_literals;

BOOST_AUTO_TEST_CASE(segments_join_in_any_order) {
    for_each_store([](const backend& kind) {
        worker inbox = kind.open_worker();
        std::array numbers{1U, 2U, 3U};
        unsigned reference = 0;
        do {
            ++reference;
            for (const unsigned number : numbers) {
                const part segment{.reference = reference, .number = number, .total = 3, .text = sentence(number)};
                BOOST_TEST(inbox.put(segment) == (number == numbers.back() ? "123" : ""));
            }
        } while (std::ranges::next_permutation(numbers).found);
        BOOST_TEST(inbox.counted().completed == 6U);
        BOOST_TEST(inbox.counted().pending == 0U);
    });
}

BOOST_AUTO_TEST_CASE(every_field_of_the_key_keeps_messages_apart) {
    for_each_store([](const backend& kind) {
        worker inbox = kind.open_worker();
        inbox.put({.text = "a"});
        for (const part& other : {part{.sender = 1, .number = 2}, part{.reference = 2, .number = 2},
                                  part{.number = 2, .total = 3}, part{.number = 2, .wide = true},
                                  part{.reference = 257, .number = 2, .wide = true}, part{.number = 2, .scope = "b"}}) {
            BOOST_TEST(inbox.put(other) == "");
        }
        const auto deliver = std::get<sms_deliver>(part{.number = 2}.unit());
        BOOST_TEST(must(inbox.add({sms_submit{deliver.originator, deliver.user_data}}, noon)).empty());
        BOOST_TEST(inbox.counted().pending == 8U);
        BOOST_TEST(inbox.put({.number = 2, .text = "b"}) == "ab");
    });
}

BOOST_AUTO_TEST_CASE(a_message_of_255_segments_joins) {
    for_each_store([](const backend& kind) {
        std::vector<arrival> batch;
        for (unsigned number = 255; number > 0; --number) {
            batch.push_back(part{.number = number, .total = 255, .text = std::string(153, 'z')}.arrived());
        }
        BOOST_TEST(summary(must(kind.open_worker().add(batch, noon))) == std::string(255UL * 153, 'z'));
    });
}

BOOST_AUTO_TEST_CASE(a_repeat_of_a_pending_segment_is_dropped_even_if_stamped_anew) {
    for_each_store([](const backend& kind) {
        worker inbox = kind.open_worker();
        inbox.put({.text = "a"});
        BOOST_TEST(inbox.put({.text = "a"}) == "");
        BOOST_TEST(inbox.put({.text = "a", .sent = noon + 1min}) == "");
        BOOST_TEST(inbox.put({.number = 2, .text = "b"}) == "ab");
        BOOST_TEST(inbox.counted().repeated == 2U);
    });
}

BOOST_AUTO_TEST_CASE(other_content_under_the_same_number_starts_another_message) {
    for_each_store([](const backend& kind) {
        worker inbox = kind.open_worker();
        inbox.put({.text = "old"});
        BOOST_TEST(inbox.put({.text = "new"}) == "old (reference_reused)");
        BOOST_TEST(inbox.last.at(0).missing == std::vector<std::size_t>{2});
        BOOST_TEST(inbox.put({.number = 2, .text = "s"}) == "news");
        BOOST_TEST(inbox.counted().superseded == 1U);
    });
}

BOOST_AUTO_TEST_CASE(time_stamps_further_apart_than_the_age_limit_never_join) {
    for_each_store([](const backend& kind) {
        worker inbox = kind.open_worker({.max_age = 1h});
        inbox.put({.total = 3, .text = "a"});
        BOOST_TEST(inbox.put({.number = 2, .total = 3, .text = "b", .sent = noon + 1h}) == "");
        BOOST_TEST(inbox.put({.number = 3, .total = 3, .text = "c", .sent = noon - 1s}) == "ab (reference_reused)");
    });
}

BOOST_AUTO_TEST_CASE(a_late_repeat_is_dropped_and_does_not_disturb_the_next_message) {
    for_each_store([](const backend& kind) {
        worker inbox = kind.open_worker({.max_age = 1h});
        const part tail{.number = 2, .text = "b"};
        inbox.put({.text = "a"});
        inbox.put(tail);
        inbox.put({.text = "c", .sent = noon + 5s});
        BOOST_TEST(inbox.put(tail) == "");
        BOOST_TEST(inbox.put({.number = 2, .text = "b", .sent = noon + 5s}) == "cb");

        inbox.put(tail, noon + 1h);
        BOOST_TEST(inbox.counted().pending == 0U);
        inbox.put(tail, noon + 1h + 1ms);
        BOOST_TEST(inbox.counted().pending == 1U);
    });
}

BOOST_AUTO_TEST_CASE(every_message_that_had_a_reference_is_remembered_for_its_own_time) {
    for_each_store([](const backend& kind) {
        worker inbox = kind.open_worker({.max_age = 1h});
        for (const auto later : {0min, 10min, 20min}) {
            for (const unsigned number : {1, 2}) inbox.put({.number = number, .sent = noon + later}, noon + later);
            inbox.confirm_last();
        }
        for (const auto later : {0min, 10min, 20min}) inbox.put({.sent = noon + later}, noon + 1h);
        BOOST_TEST(inbox.counted().repeated == 3U);
        for (const auto later : {0min, 10min, 20min}) inbox.put({.sent = noon + later}, noon + 61min);
        BOOST_TEST(inbox.counted().repeated == 5U);
        BOOST_TEST(inbox.collected(noon + 3h) == "x (expired)");
        BOOST_TEST(inbox.counted().used_bytes == 0U);
    });
}

BOOST_AUTO_TEST_CASE(single_and_unstamped_messages_may_come_again) {
    for_each_store([](const backend& kind) {
        worker inbox = kind.open_worker();
        std::set<message_id> ids;
        for (int round = 0; round < 2; ++round) {
            BOOST_TEST(inbox.put({.total = 1, .text = "OK"}) == "OK");
            ids.insert(inbox.last.at(0).id);
            inbox.put({.text = "a", .sent = {}});
            BOOST_TEST(inbox.put({.number = 2, .text = "b", .sent = {}}) == "ab");
            ids.insert(inbox.last.at(0).id);
        }
        BOOST_TEST(ids.size() == 4U);
    });
}

BOOST_AUTO_TEST_CASE(messages_expire_by_their_first_segment_and_leave_nothing_behind) {
    for_each_store([](const backend& kind) {
        worker inbox = kind.open_worker({.max_age = 1min});
        inbox.put({.sender = 9});
        inbox.put({.sender = 9, .number = 2});
        inbox.put({.total = 3, .text = "a"});
        inbox.put({.sender = 1, .text = "late"}, noon + 30s);
        inbox.put({.number = 2, .total = 3, .text = "b"}, noon + 59s);
        BOOST_TEST(inbox.collected(noon + 1min) == "");
        BOOST_TEST(inbox.collected(noon + 1min + 1ms) == "ab (expired)");
        // Whether or not anyone has collected it.
        BOOST_TEST(inbox.put({.sender = 1, .number = 2, .text = "r"}, noon + 2min) == "late (expired)");
        BOOST_TEST(inbox.collected(noon + 4min) == "r (expired)");
        BOOST_TEST(inbox.counted().expired == 3U);
        BOOST_TEST(inbox.counted().used_bytes == 0U);
    });
}

BOOST_AUTO_TEST_CASE(a_clock_that_was_ahead_holds_up_no_other_message) {
    for_each_store([](const backend& kind) {
        worker inbox = kind.open_worker({.max_age = 1min});
        const auto next_year = noon + std::chrono::days{365};
        inbox.put({.reference = 1, .text = "early"}, next_year);
        const auto only_early = inbox.counted().used_bytes;
        for (const unsigned number : {1, 2}) inbox.put({.reference = 2, .number = number}, next_year);
        inbox.confirm_last();
        inbox.put({.reference = 3, .text = "a"});
        for (const unsigned number : {1, 2}) inbox.put({.reference = 4, .number = number});
        inbox.put({.reference = 5, .text = "b"}, noon + 30s);
        BOOST_TEST(inbox.collected(noon + 61s) == "a (expired)");
        BOOST_TEST(inbox.collected(noon + 91s) == "b (expired)");
        BOOST_TEST(inbox.counted().used_bytes == only_early);
        BOOST_TEST(inbox.put({.reference = 1, .number = 2, .text = "!"}, noon + 2min) == "early!");
    });
}

BOOST_AUTO_TEST_CASE(a_long_history_is_forgotten_over_several_calls) {
    for_each_store([](const backend& kind) {
        worker inbox = kind.open_worker();
        std::vector<arrival> batch;
        for (unsigned reference = 0; reference < 2500; ++reference) {
            for (const unsigned number : {1, 2}) {
                batch.push_back(part{.reference = reference, .number = number, .wide = true}.arrived());
            }
        }
        must(inbox.confirm(must(inbox.add(batch, noon))));
        const auto full = inbox.counted().used_bytes;
        inbox.put({.number = 2}, noon + 48h);
        BOOST_TEST(inbox.counted().used_bytes > full / 2);
        for (int calls = 0; calls < 25; ++calls) inbox.collected(noon + 96h);
        BOOST_TEST(inbox.counted().used_bytes == 0U);
    });
}

BOOST_AUTO_TEST_CASE(a_sender_past_its_limit_loses_its_own_oldest) {
    for_each_store([](const backend& kind) {
        worker inbox = kind.open_worker({.max_per_sender = 2});
        inbox.put({.sender = 1, .text = "other"});
        inbox.put({.reference = 1, .text = "a"});
        inbox.put({.reference = 2, .text = "b"});
        BOOST_TEST(inbox.put({.text = "c", .scope = "another recipient"}) == "a (sender_limit)");
        BOOST_TEST(inbox.counted().evicted == 1U);
        BOOST_TEST(inbox.drained() == "b (drained), c (drained), other (drained)");
    });
}

BOOST_AUTO_TEST_CASE(a_flood_from_one_sender_does_not_push_out_another) {
    for_each_store([](const backend& kind) {
        worker inbox = kind.open_worker({.max_bytes = 20'000 * kind.partitions});
        for (unsigned sender = 1; sender <= 8; ++sender) inbox.put({.sender = sender, .text = "a"});
        for (unsigned reference = 0; reference < 200; ++reference) inbox.put({.reference = reference});
        BOOST_TEST(inbox.counted().evicted > 0U);
        for (unsigned sender = 1; sender <= 8; ++sender) {
            BOOST_TEST(inbox.put({.sender = sender, .number = 2, .text = "b"}).starts_with("ab"));
        }
    });
}

BOOST_AUTO_TEST_CASE(a_sender_whose_few_messages_grow_large_gives_way_first) {
    for_each_store([](const backend& kind) {
        worker inbox = kind.open_worker({.max_bytes = 400'000 * kind.partitions});
        for (unsigned sender = 1; sender <= 64; ++sender) inbox.put({.sender = sender});
        part segment{.number = 0, .total = 255, .text = std::string(153, 'a')};
        while (inbox.last.empty() && ++segment.number < segment.total) {
            std::vector<arrival> batch;
            for (segment.reference = 0; segment.reference < 12; ++segment.reference) batch.push_back(segment.arrived());
            inbox.last = must(inbox.add(batch, noon));
        }
        BOOST_TEST_REQUIRE(inbox.last.size() == 1U);
        BOOST_TEST(inbox.last[0].reason == closure::memory_limit);
        BOOST_TEST(inbox.last[0].segments == 255U);
    });
}

BOOST_AUTO_TEST_CASE(a_sender_is_counted_rightly_as_its_messages_come_and_go) {
    for_each_store([](const backend& kind) {
        worker inbox = kind.open_worker({.max_per_sender = 40});
        const auto begin = [&](unsigned reference) {
            return inbox.put({.reference = reference, .text = sentence(reference)});
        };
        for (unsigned reference = 0; reference < 6; ++reference) begin(reference);
        for (const unsigned reference : {2, 0, 5})
            BOOST_TEST(inbox.put({.reference = reference, .number = 2}) == sentence(reference, 'x'));
        for (unsigned reference = 6; reference < 43; ++reference) BOOST_TEST(begin(reference) == "");
        BOOST_TEST(begin(43) == "1 (sender_limit)");
        BOOST_TEST(begin(44) == "3 (sender_limit)");
        BOOST_TEST(begin(45) == "4 (sender_limit)");
        BOOST_TEST(begin(46) == "6 (sender_limit)");
    });
}

BOOST_AUTO_TEST_CASE(a_full_store_hands_back_its_oldest_and_loses_none) {
    for_each_store([](const backend& kind) {
        const reassembly_limits limits{.max_bytes = 32'000};
        worker inbox = kind.open_worker(limits);
        std::vector<arrival> batch(2000);
        for (unsigned sender = 0; sender < batch.size(); ++sender) {
            batch[sender] = part{.sender = sender, .text = sentence(10'000 + sender)}.arrived();
        }
        std::vector<std::string> texts;
        for (const received_message& each : must(inbox.add(batch, noon))) texts.push_back(each.content.text);
        BOOST_TEST(inbox.counted().evicted == texts.size());
        BOOST_TEST(inbox.counted().used_bytes <= limits.max_bytes);
        BOOST_TEST(inbox.counted().used_bytes > limits.max_bytes / 2);
        inbox.drained();
        for (const received_message& each : inbox.last) texts.push_back(each.content.text);
        BOOST_TEST((kind.partitions > 1 || std::ranges::is_sorted(texts)));
        BOOST_TEST(texts.size() == 2000U);
        BOOST_TEST(std::set(texts.begin(), texts.end()).size() == 2000U);
    });
}

BOOST_AUTO_TEST_CASE(the_memory_of_whole_messages_gives_way_first) {
    for_each_store([](const backend& kind) {
        worker inbox = kind.open_worker({.max_bytes = 8000 * kind.partitions});
        inbox.put({.total = 3, .text = "waiting"});
        for (unsigned reference = 0; reference < 200; ++reference) {
            inbox.put({.reference = reference});
            BOOST_TEST(inbox.put({.reference = reference, .number = 2}) == "xx");
        }
        inbox.put({.reference = 199, .text = "x"});
        inbox.put({.reference = 0, .text = "x"});
        BOOST_TEST(inbox.counted().repeated == 1U);
        BOOST_TEST(inbox.drained() == "waiting (drained), x (drained)");
    });
}

BOOST_AUTO_TEST_CASE(a_long_backlog_is_handed_over_in_batches) {
    for_each_store([](const backend& kind) {
        worker inbox = kind.open_worker();
        std::vector<arrival> batch(1500);
        for (unsigned sender = 0; sender < batch.size(); ++sender) batch[sender] = part{.sender = sender}.arrived();
        must(inbox.add(batch, noon));
        std::size_t total = 0;
        while (!inbox.collected(noon + 48h).empty()) {
            BOOST_TEST(inbox.last.size() <= store::batch_size);
            total += inbox.last.size();
        }
        BOOST_TEST(total == 1500U);
    });
}

BOOST_AUTO_TEST_CASE(a_status_report_that_carries_its_segments_header_stands_alone) {
    for_each_store([](const backend& kind) {
        worker inbox = kind.open_worker();
        // Segment 1 is still being tried and is then delivered, and segment 2 fails.
        for (const auto& [status, number] : {std::pair{"20", "01"}, {"00", "01"}, {"41", "02"}}) {
            const tpdu report = tpdu_from(
                sentence("46070C914477000910326230514103544062305141035440", status, "0604090807010100032A02", number),
                direction::mt);
            const auto given = must(inbox.add({report}, noon));
            BOOST_TEST_REQUIRE(given.size() == 1U);
            BOOST_TEST((given[0].first == report));
            BOOST_TEST(given[0].complete());
            BOOST_TEST(given[0].segments == 1U);
            BOOST_TEST(given[0].warnings.empty());
        }
    });
}

BOOST_AUTO_TEST_CASE(a_receipt_keeps_all_that_the_smsc_said) {
    for_each_store([](const backend& kind) {
        const smsc_receipt full{smsc_receipt::id_string(std::string(64, 'f')), smsc_receipt::word("UNDELIV"),
                                smsc_receipt::word("012"), delivery_outcome::still_trying};
        for (const auto& receipt :
             {std::optional{full}, std::optional{smsc_receipt{}}, std::optional<smsc_receipt>{}}) {
            const tpdu report = sms_status_report{.receipt = receipt};
            const auto given = must(kind.open_worker().add({report, "", {{errc::malformed, "stat", "odd"}}}, noon));
            BOOST_TEST((given.at(0).first == report));
            BOOST_TEST(given.at(0).warnings.size() == 1U);
        }
    });
}

BOOST_AUTO_TEST_CASE(segments_longer_than_any_tpdus_are_joined) {
    for_each_store([](const backend& kind) {
        const auto long_part = [](unsigned number, std::size_t size) {
            auto unit = std::get<sms_deliver>(part{.number = number}.unit());
            const bytes body(size, static_cast<std::uint8_t>('0' + number));
            unit.user_data = must(segment_access::make_any_size({}, unit.user_data.header(), body));
            return arrival{unit, std::string(max_scope_size, 's')};
        };
        const std::size_t longest = segment::max_size - 6;
        const std::array batch{long_part(1, longest), long_part(2, 1000)};
        const auto given = must(kind.open_worker().add(batch, noon));
        BOOST_TEST((given.at(0).content.text == std::string(longest, '1') + std::string(1000, '2')));
        BOOST_TEST((given.at(0).first == batch[0].unit));
    });
}

BOOST_AUTO_TEST_CASE(a_store_refuses_what_is_not_a_bundle_of_one_segment) {
    for_each_store([](const backend& kind) {
        const auto opened = must(kind.open({}, {}));
        const bytes whole = hex("0006 02 00 00 00 0001  0000 0000 01 00000000");
        for (std::size_t size = 0; size < whole.size(); ++size) {
            const byte_view cut = byte_view(whole).first(size);
            BOOST_TEST(refusal(opened->add({&cut, 1}, noon)).code == errc::invalid_argument);
        }
        const byte_view uncut = whole;
        BOOST_TEST(must(opened->add({&uncut, 1}, noon)).empty());
    });
}

BOOST_AUTO_TEST_CASE(random_traffic_has_the_same_outcome_as_in_memory) {
    for_each_durable_store([](const backend& kind) {
        const reassembly_limits limits{.max_age = 60s, .max_per_sender = 3};
        worker inbox = kind.open_worker(limits);
        worker model(make_memory_store(limits));
        std::mt19937 random(5);
        const auto below = [&](unsigned bound) { return static_cast<unsigned>(random() % bound); };
        instant now = noon;
        for (int step = 0; step < 2000; ++step) {
            now += std::chrono::milliseconds{below(1500)};
            part segment{.sender = below(4), .reference = below(3), .total = 1 + below(3)};
            segment.number = 1 + below(segment.total);
            segment.text = sentence(segment.sender, segment.number, below(6) == 0 ? "y" : "x");
            segment.sent = noon + 35s * below(3);
            if (below(5) == 0) segment.sent.reset();
            BOOST_TEST_REQUIRE(inbox.put(segment, now) == model.put(segment, now), "at step " << step);
            inbox.confirm_last();
            if (below(40) != 0) continue;
            BOOST_TEST_REQUIRE(inbox.collected(now) == model.collected(now), "at step " << step);
            inbox.confirm_last();
        }
        reassembly_counters expected = model.counted();
        BOOST_TEST(std::min({expected.repeated, expected.expired, expected.evicted, expected.superseded}) > 0U);
        expected.used_bytes = inbox.counted().used_bytes;
        BOOST_TEST((inbox.counted() == expected));
    });
}

}  // namespace
}  // namespace emskit::test
