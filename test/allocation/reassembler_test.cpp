// When an allocation fails, the memory reassembler leaks nothing, loses no segment that it had taken, and goes on.
#include <set>

#include <emskit/reassembly/reassembler.hpp>

#include "allocation/each_failure.hpp"
#include "reassembly/parts.hpp"

using namespace emskit;
using namespace emskit::test;
using namespace std::chrono_literals;

namespace {

/// A segment that arrives, or with none a call of `expire`. Each text is a word in brackets.
struct event {
    std::optional<part> arrives;
    std::chrono::seconds after{0};
};

/// A reassembler, and the texts that have gone into it and come out.
class observed_reassembler {
public:
    explicit observed_reassembler(const reassembly_limits& limits)
        : inbox_({.limits = limits,
                  .on_incomplete = [this](const received_message& message) { record(message); },
                  .on_delayed = [this](const received_message& message) { record(message); }}) {}

    /// False if it ran out of memory.
    bool handle(const event& next, failure_plan& plan) {
        if (!next.arrives) return succeeds(plan, [&] { inbox_.expire(noon + next.after); });
        const tpdu unit = next.arrives->unit();
        const bool is_taken = succeeds(plan, [&] {
            if (const auto whole = inbox_.add(unit, noon + next.after)) record(*whole);
        });
        if (is_taken) taken_.insert(next.arrives->text);
        return is_taken;
    }

    bool drain(failure_plan& plan) {
        return succeeds(plan, [&] { inbox_.drain(); });
    }

    [[nodiscard]] bool has_given_all_it_took() const {
        return std::ranges::all_of(taken_, [&](const std::string& text) { return given_.find(text) != given_.npos; });
    }

    /// A new message is joined, and in the end nothing is held or charged for.
    bool is_usable() {
        const instant later = noon + 72h;
        inbox_.add(part{.reference = 99, .text = "a"}.unit(), later);
        const auto whole = inbox_.add(part{.reference = 99, .number = 2, .text = "b"}.unit(), later);
        for (int sweeps = 0; sweeps < 4; ++sweeps) inbox_.expire(later + 72h);
        const reassembly_counters left = inbox_.counters();
        return whole && whole->content.text == "ab" && left.pending == 0 && left.used_bytes == 0;
    }

    [[nodiscard]] const std::multiset<std::string>& whole_texts() const { return whole_texts_; }

private:
    void record(const received_message& message) {
        const failing_allocations none(nullptr);
        given_ += message.content.text;
        if (message.complete()) whole_texts_.insert(message.content.text);
    }

    std::set<std::string> taken_;
    std::string given_;
    std::multiset<std::string> whole_texts_;
    reassembler inbox_;
};

event arriving(unsigned sender, unsigned reference, unsigned number, unsigned total, std::string_view word,
               std::chrono::seconds after = 0s) {
    // It is too long for a small string.
    const std::string text = "[" + std::string(word) + ", and some more words]";
    return {part{sender, reference, number, total, text, noon + after}, after};
}

event unstamped(event with_stamp) {
    with_stamp.arrives->sent.reset();
    return with_stamp;
}

/// Runs the events with each allocation failing in turn. A call that fails is made again, or else given up.
/// With `keeps_messages_whole`, a caller who tries again must get the same whole messages as with no failure.
void check_each_failure(const std::vector<event>& events, const reassembly_limits& limits = {},
                        bool keeps_messages_whole = false) {
    std::optional<std::multiset<std::string>> usual;
    for (const bool tries_again : {true, false}) {
        const std::size_t failures = for_each_failure([&](failure_plan plan) {
            failure_plan never{SIZE_MAX};
            std::optional<observed_reassembler> observed;
            if (!succeeds(plan, [&] { observed.emplace(limits); })) return true;
            for (const event& next : events) {
                if (!observed->handle(next, plan) && tries_again) observed->handle(next, never);
            }
            if (!observed->drain(plan)) observed->drain(never);
            if (!usual) usual = observed->whole_texts();
            if (keeps_messages_whole && tries_again && observed->whole_texts() != *usual) return false;
            return observed->has_given_all_it_took() && observed->is_usable();
        });
        BOOST_TEST(failures > events.size());
    }
    BOOST_TEST(!usual->empty());
}

}  // namespace

BOOST_AUTO_TEST_CASE(a_caller_who_tries_again_gets_each_whole_message_once) {
    check_each_failure({arriving(1, 1, 1, 3, "a1"), arriving(1, 2, 2, 2, "b2"), arriving(2, 1, 1, 1, "alone"),
                        arriving(1, 1, 3, 3, "a3"), arriving(3, 1, 1, 2, "never finished"), arriving(1, 2, 1, 2, "b1"),
                        arriving(1, 1, 2, 3, "a2")},
                       {}, true);
}

BOOST_AUTO_TEST_CASE(reused_references_and_expiry_lose_nothing) {
    check_each_failure({arriving(1, 1, 1, 2, "a1"),
                        arriving(1, 1, 1, 2, "b1", 60s),
                        arriving(1, 1, 2, 2, "b2", 60s),
                        arriving(1, 1, 2, 2, "b2", 60s),
                        arriving(1, 1, 1, 2, "c1", 90s),
                        arriving(1, 1, 2, 2, "c2", 90s),
                        arriving(2, 1, 1, 2, "old"),
                        arriving(3, 1, 1, 2, "older"),
                        arriving(4, 1, 1, 2, "oldest"),
                        arriving(2, 1, 2, 2, "late", 25h),
                        {.after = 25h}});
}

BOOST_AUTO_TEST_CASE(doubtful_repeats_lose_nothing) {
    std::vector<event> events;
    for (const char* word : {"a1", "a2", "a1", "b2", "c1", "a2", "d1", "d2", "d2", "e1", "d1", "f2", "g1", "h1"}) {
        events.push_back(unstamped(arriving(1, 1, word[1] - '0', 2, word)));
    }
    events.push_back({.after = 10s});
    check_each_failure(events);
}

BOOST_AUTO_TEST_CASE(messages_that_are_pushed_out_lose_nothing) {
    std::vector<event> events{arriving(9, 1, 1, 2, "a1"), arriving(9, 1, 2, 2, "a2")};
    for (unsigned count = 0; count < 12; ++count) {
        events.push_back(arriving(count < 5 ? 0 : count, count, 1, 2, std::to_string(count)));
    }
    check_each_failure(events, {.max_bytes = 1500, .max_per_sender = 3});
}

// Tables grow and shrink only when there are many messages, too many to start again for each allocation.
BOOST_AUTO_TEST_CASE(many_messages_survive_a_failure_at_each_step_of_each_call) {
    observed_reassembler observed({});
    const std::size_t failed_before = failed_allocations();
    const unsigned messages = 600;
    for (const unsigned number : {1, 2}) {
        for (unsigned reference = 0; reference < messages; ++reference) {
            event next = arriving(1, reference, number, 2, std::to_string(number * messages + reference));
            next.arrives->wide = true;
            for (std::size_t successes = 0;; ++successes) {
                failure_plan plan{successes, true};
                if (observed.handle(next, plan)) break;
            }
        }
    }
    for (std::size_t successes = 0;; ++successes) {
        failure_plan plan{successes, true};
        if (observed.drain(plan)) break;
    }
    BOOST_TEST(failed_allocations() > failed_before + 2 * messages);
    BOOST_TEST(observed.whole_texts().size() == messages);
    BOOST_TEST(observed.has_given_all_it_took());
    BOOST_TEST(observed.is_usable());
}
