// Segments that come again with no time stamp to tell, under a reference that is used again.
#include <sstream>

#include <emskit/reassembly/reassembler.hpp>

#include "core/sentence.hpp"
#include "reassembly/backends.hpp"

namespace emskit::test {
namespace {

using namespace std::chrono_literals;

/// Reads "1Ann 210" as segment 1 with "Ann", and then segment 2 with "10".
std::vector<part> parts_of(const std::string& script, unsigned total) {
    std::vector<part> parts;
    std::istringstream words(script);
    for (std::string word; words >> word;) {
        parts.push_back({.number = word[0] - unsigned{'0'}, .total = total, .text = word.substr(1), .sent = {}});
    }
    return parts;
}

/// A word for each message: its text, and then "!" if it is incomplete, or "?" if it is whole but has a warning.
std::string words_for(const std::vector<received_message>& messages) {
    std::string words;
    for (const received_message& each : messages) {
        words += each.content.text + (!each.complete() ? "! " : !each.warnings.empty() ? "? " : " ");
    }
    return words;
}

struct example {
    std::string script;
    std::string outcome;  ///< What comes at once, then after the wait, and then from draining, with "| " between.
    unsigned total = 2;
};

const std::vector<example>& examples() {
    static const std::vector<example> all{
        // A last segment comes again, once or often, before or after the next message begins.
        {"1Ann 210 210 1Bob 2999", "Ann10 Bob999 | | "},
        {"1Ann 210 210 210 210 1Bob 2999 1Cy 25", "Ann10 Bob999 Cy5 | | "},
        {"1Ann 210 1Bob 210 2999", "Ann10 Bob999 | | "},
        {"1Ann 210 210 2999 1Bob", "Ann10 Bob999 | | "},
        {"1a 2b 3c 3c 1x 2y 3z", "abc xyz | | ", 3},
        // So does a first segment, or one of an older message.
        {"1a 2b 1a 1c 2d", "ab cd | | "},
        {"1a 2b 1a 2d 1c 1e 2f", "ab cd ef | | "},
        {"1a 2b 1a 2d 1c 2f 1e 1g 2h", "ab cd ef gh | | "},
        {"1a 2b 1c 2d 2b 1e 2f", "ab cd ef | | "},
        // Messages that have a segment in common.
        {"1Code 211 1Code 222", "Code11 | Code22? | "},
        {"1Code 211 1Code 222 1Code 233", "Code11 Code22? | Code33? | "},
        {"1Code 211 211 1Code 222", "Code11 | Code22? | "},
        {"1Code 211 1Code 222 1Hi 2You", "Code11 | Code22? HiYou | "},
        {"1Ann 210 1Bob 210 1Cy 25", "Ann10 Bob10? Cy5 | | "},
        {"1Ann 210 210 1Bob", "Ann10 | Bob10? | "},
        {"1a 2b 1c 2d 1a 2d", "ab cd | ad? | "},
        // A message that is sent again comes again.
        {"1a 2b 1a 2b 1a 2b", "ab ab ab | | "},
        {"2b 1a 2b 1a", "ab | ab | "},
        // After a message that may have taken a repeat, the segments that follow may be out of step.
        {"1a 2b 1a 2b 2c 1d", "ab ab dc? | | "},
        {"1a 2b 1c 2b 1c 2b 2d", "ab | cb? cd? | "},
        // A segment is lost, or is not there yet.
        {"1a 2b 2b", "ab | | b! "},
        {"1old 1new 2s", "old! news? | | "},
        {"1Code 211 1Hi 1Code 222", "Code11 Hi22? | | "},
        {"1a 2b 3c 1a 2x 1p 2q 3r", "abc ax! pqr? | | ", 3},
    };
    return all;
}

std::string outcome_of(worker inbox, const example& traffic, bool in_one_batch) {
    std::vector<arrival> batch;
    for (const part& segment : parts_of(traffic.script, traffic.total)) batch.push_back(segment.arrived());
    std::string words;
    for (std::size_t at = 0; at < batch.size() && !in_one_batch; ++at)
        words += words_for(must(inbox.add(batch[at], noon)));
    if (in_one_batch) words = words_for(must(inbox.add(batch, noon)));
    BOOST_TEST(must(inbox.collect(noon + 5s)).empty());
    words += "| " + words_for(must(inbox.collect(noon + 6s)));
    return words + "| " + words_for(must(inbox.drain(noon + 6s)));
}

BOOST_AUTO_TEST_CASE(repeats_are_told_from_new_messages) {
    for (const example& traffic : examples()) {
        BOOST_TEST_INFO_SCOPE(traffic.script);
        for (const bool in_one_batch : {false, true}) {
            for_each_store([&](const backend& kind) {
                BOOST_TEST(outcome_of(kind.open_worker(), traffic, in_one_batch) == traffic.outcome);
            });
        }
    }
}

std::string put_all(worker& inbox, const std::string& script, instant now = noon) {
    std::string words;
    for (const part& segment : parts_of(script, 2)) words += words_for(must(inbox.add(segment.arrived(), now)));
    return words;
}

BOOST_AUTO_TEST_CASE(a_last_segment_that_is_submitted_again_with_a_new_stamp_gives_way) {
    for_each_store([](const backend& kind) {
        worker inbox = kind.open_worker();
        inbox.put({.text = "Ann"});
        inbox.put({.number = 2, .text = "10"});
        inbox.put({.number = 2, .text = "10", .sent = noon + 30s});
        BOOST_TEST(inbox.put({.text = "Bob", .sent = noon + 1min}) == "");
        BOOST_TEST(inbox.put({.number = 2, .text = "999", .sent = noon + 1min}) == "Bob999");
        BOOST_TEST(inbox.counted().repeated == 1U);
    });
}

BOOST_AUTO_TEST_CASE(doubt_begins_only_within_the_window_but_then_lasts) {
    for_each_store([](const backend& kind) {
        worker inbox = kind.open_worker();
        put_all(inbox, "1Code 211");
        BOOST_TEST(put_all(inbox, "1Code 222", noon + 10min) == "Code22 ");
        put_all(inbox, "222", noon + 19min);
        BOOST_TEST(put_all(inbox, "1Bob 2999", noon + 5h) == "Bob999 ");

        worker trusting = kind.open_worker({.repeat_window = 0s});
        BOOST_TEST(put_all(trusting, "1Key 21 1Key 22", noon + 6h) == "Key1 Key2 ");
    });
}

BOOST_AUTO_TEST_CASE(the_end_of_input_ends_the_wait_unless_a_later_input_may_go_on) {
    for_each_store([](const backend& kind) {
        worker inbox = kind.open_worker();
        put_all(inbox, "1Ann 210 210");
        put_all(inbox, "1Bob", noon + 1s);
        BOOST_TEST(words_for(must(inbox.flush(noon + 1s, noon + 1s))) == "");
        BOOST_TEST(put_all(inbox, "2999 1Bob", noon + 2s) == "Bob999 ");
        put_all(inbox, "27", noon + 3s);
        BOOST_TEST(words_for(must(inbox.flush(noon + 3s, noon + 3s))) == "Bob7? ");
        put_all(inbox, "27 1Cy", noon + 4s);
        BOOST_TEST(words_for(must(inbox.flush(noon + 4s, noon + 4s))) == "Cy7? ");
        BOOST_TEST(inbox.counted().pending == 0U);
    });
}

BOOST_AUTO_TEST_CASE(the_memory_store_ends_the_waits_of_many_senders_oldest_first) {
    worker inbox = memory_backend().open_worker();
    std::string expected;
    for (unsigned sender = 0; sender < 40; ++sender) {
        const std::string name = sentence("To", sender);
        for (part segment : parts_of("1Ann 210 210 1" + name, 2)) {
            segment.sender = sender;
            inbox.put(segment);
        }
        expected += name + "10? ";
    }
    BOOST_TEST(words_for(must(inbox.flush(noon, noon))) == expected);
}

BOOST_AUTO_TEST_CASE(a_waiting_message_comes_out_whole_however_it_is_closed) {
    for_each_store([](const backend& kind) {
        worker inbox = kind.open_worker({.max_per_sender = 1});
        put_all(inbox, "1Code 211 1Code 222 1Code");
        BOOST_TEST(inbox.drained() == "Code (drained), Code22");
        put_all(inbox, "1Code 233");
        BOOST_TEST(inbox.put({.reference = 2}) == "Code33");
    });
}

BOOST_AUTO_TEST_CASE(endless_repeats_take_bounded_room) {
    for_each_store([](const backend& kind) {
        worker inbox = kind.open_worker();
        put_all(inbox, "1Ann 210");
        const std::vector batch(100, part{.number = 2, .text = "10", .sent = {}}.arrived());
        for (int round = 0; round < 3; ++round) BOOST_TEST(must(inbox.add(batch, noon)).empty());
        BOOST_TEST(inbox.counted().used_bytes < 4000U);
        BOOST_TEST(put_all(inbox, "1Bob 2999") == "Bob999 ");
        BOOST_TEST(inbox.counted().repeated == 300U);
    });
}

std::string through_reassembler(const std::string& script, bool with_handler) {
    std::string words;
    reassembler_options options;
    if (with_handler) options.on_delayed = [&](const received_message& late) { words += "later:" + words_for({late}); };
    reassembler inbox(options);
    for (const part& segment : parts_of(script, 2)) {
        if (const auto whole = inbox.add(segment.unit(), noon)) words += words_for({*whole});
    }
    inbox.expire(noon + 6s);
    return words;
}

BOOST_AUTO_TEST_CASE(a_plain_reassembler_delays_a_message_in_order_only_if_it_has_a_handler) {
    BOOST_TEST(through_reassembler("1Code 211 1Code 222", false) == "Code11 Code22? ");
    BOOST_TEST(through_reassembler("1Code 211 1Code 222", true) == "Code11 later:Code22? ");
    for (const bool with_handler : {false, true}) {
        BOOST_TEST(through_reassembler("1Ann 210 210 1Bob 2999", with_handler) == "Ann10 Bob999 ");
    }
}

}  // namespace
}  // namespace emskit::test
