// The memory store under many messages and many threads. It is also built with ThreadSanitizer.
#include <algorithm>
#include <atomic>
#include <random>
#include <thread>

#include <emskit/reassembly/reassembler.hpp>

#include "reassembly/parts.hpp"
#include "support/support.hpp"

namespace emskit::test {
namespace {

/// Shuffled codes of three segments for each message, a tenth of them twice.
std::vector<unsigned> shuffled_traffic(unsigned messages) {
    std::mt19937 random(1);
    std::vector<unsigned> codes;
    for (unsigned code = 0; code < 3 * messages; ++code) codes.insert(codes.end(), random() % 10 == 0 ? 2 : 1, code);
    std::ranges::shuffle(codes, random);
    return codes;
}

/// Each sender has fifty messages, under the same references as every other sender.
tpdu segment_for(unsigned code) {
    const unsigned message = code / 3;
    return part{.sender = message / 50,
                .reference = message % 50,
                .number = code % 3 + 1,
                .total = 3,
                .text = std::to_string(code) + ' '}
        .unit();
}

/// How often each message has come out as it should.
class tally {
public:
    explicit tally(unsigned messages) : times_(messages) {}

    void note(const received_message& whole) {
        const auto code = static_cast<unsigned>(std::stoul(whole.content.text));
        std::string expected;
        for (const unsigned each : {code, code + 1, code + 2}) expected += std::to_string(each) + ' ';
        const bool right = whole.content.text == expected && whole.first == segment_for(code);
        times_.at(code / 3) += right ? 1 : 100;
    }

    [[nodiscard]] bool each_came_once() const {
        return std::ranges::all_of(times_, [](const std::atomic<int>& times) { return times == 1; });
    }

private:
    std::vector<std::atomic<int>> times_;
};

/// Deals the codes to four threads, which also expire and count as they go.
template <class Handle>
void add_on_threads(reassembler& inbox, const std::vector<unsigned>& codes, Handle on_whole) {
    constexpr std::size_t thread_count = 4;
    std::vector<std::jthread> threads;
    threads.reserve(thread_count);
    for (std::size_t first = 0; first < thread_count; ++first) {
        threads.emplace_back([&, first] {
            for (std::size_t index = first; index < codes.size(); index += thread_count) {
                if (const auto whole = inbox.add(segment_for(codes[index]), noon)) on_whole(*whole);
                if (index % 999 == 0 && inbox.counters().pending > 0) inbox.expire(noon);
            }
        });
    }
}

BOOST_AUTO_TEST_CASE(a_million_interleaved_messages_each_come_out_once_and_whole) {
    constexpr unsigned messages = SANITIZED ? 10'000 : 1'000'000;
    const std::vector<unsigned> codes = shuffled_traffic(messages);
    reassembler inbox;
    tally seen(messages);
    for (const unsigned code : codes) {
        if (const auto whole = inbox.add(segment_for(code), noon)) seen.note(*whole);
    }
    BOOST_TEST(seen.each_came_once());
    BOOST_TEST(inbox.counters().repeated == codes.size() - 3UL * messages);
    BOOST_TEST(inbox.counters().pending == 0U);
}

BOOST_AUTO_TEST_CASE(threads_that_share_a_reassembler_get_each_message_once) {
    constexpr unsigned messages = 10'000;
    reassembler inbox;
    tally seen(messages);
    add_on_threads(inbox, shuffled_traffic(messages), [&](const received_message& whole) { seen.note(whole); });
    BOOST_TEST(seen.each_came_once());
    BOOST_TEST(inbox.counters().pending == 0U);
}

BOOST_AUTO_TEST_CASE(threads_that_overfill_a_reassembler_lose_no_segment) {
    constexpr std::size_t max_bytes = 400'000;
    std::atomic<std::size_t> segments = 0;
    const auto count = [&](const received_message& each) { segments += each.segments - each.missing.size(); };
    reassembler inbox({.limits = {.max_bytes = max_bytes}, .on_incomplete = count});
    const std::vector<unsigned> codes = shuffled_traffic(10'000);
    add_on_threads(inbox, codes, count);
    BOOST_TEST(inbox.counters().used_bytes <= max_bytes);
    BOOST_TEST(inbox.counters().evicted > 0U);
    inbox.drain();
    BOOST_TEST(segments + inbox.counters().repeated == codes.size());
}

}  // namespace
}  // namespace emskit::test
