// What the SQLite and Redis stores must do alike.
#include <future>
#include <set>

#include <fcntl.h>
#include <unistd.h>

#include "reassembly/backends.hpp"
#include "reassembly/sample.hpp"

namespace emskit::test {
namespace {

using namespace std::chrono_literals;

BOOST_AUTO_TEST_CASE(segments_and_the_memory_of_them_outlive_their_worker) {
    for_each_durable_store([](const backend& kind) {
        BOOST_TEST(kind.open_worker().durable());
        kind.open_worker().put({.text = "a"});
        BOOST_TEST(kind.open_worker().put({.number = 2, .text = "b"}) == "ab");
        kind.open_worker().put({.text = "a"});
        BOOST_TEST(kind.open_worker().counted().repeated == 1U);
    });
}

BOOST_AUTO_TEST_CASE(what_a_dead_worker_did_not_confirm_is_offered_again_with_the_same_id) {
    for_each_durable_store([](const backend& kind) {
        worker heir = kind.open_worker();
        message_id id{};
        {
            worker doomed = kind.open_worker();
            doomed.put({.total = 1, .text = "handled"});
            doomed.confirm_last();
            doomed.put({.text = "old"});
            doomed.put({.text = "new"});
            id = doomed.last.at(0).id;
            BOOST_TEST(heir.collected() == "");
            BOOST_TEST(doomed.collected() == "");
        }
        // Redis takes a moment to notice that a connection has closed.
        eventually([&] { return !heir.collected().empty(); });
        BOOST_TEST(summary(heir.last) == "old (reference_reused)");
        BOOST_TEST(heir.last.at(0).id == id);
        BOOST_TEST(kind.open_worker().collected() == "");
        BOOST_TEST(heir.counted().unconfirmed == 1U);
        heir.confirm_last();
        heir.confirm_last();
        BOOST_TEST(heir.counted().unconfirmed == 0U);
    });
}

BOOST_AUTO_TEST_CASE(a_silent_worker_keeps_its_messages_only_for_a_time) {
    for_each_durable_store([](const backend& kind) {
        worker silent = kind.open_worker();
        worker heir = kind.open_worker({}, {.confirm_within = 1min});
        silent.put({.total = 1, .text = "a"});
        BOOST_TEST(heir.collected(noon + 1min) == "");
        BOOST_TEST(heir.collected(noon + 61s) == "a");
        BOOST_TEST(heir.collected(noon + 62s) == "");
        BOOST_TEST(heir.collected(noon + 3min) == "a");
        silent.confirm_last();
        BOOST_TEST(heir.collected(noon + 1h) == "");
    });
}

BOOST_AUTO_TEST_CASE(too_many_unconfirmed_messages_hold_up_adding) {
    for_each_durable_store([](const backend& kind) {
        worker inbox = kind.open_worker({}, {.max_unconfirmed = kind.partitions});
        inbox.put({.total = 1});
        const part next{.total = 1, .text = "next"};
        const error full = refusal(inbox.add(next.arrived(), noon));
        BOOST_TEST(full.code == errc::unavailable);
        BOOST_TEST(full.message.find("max_unconfirmed") != std::string::npos);
        inbox.confirm_last();
        BOOST_TEST(inbox.put(next) == "next");
    });
}

BOOST_AUTO_TEST_CASE(a_lowered_limit_is_reached_over_several_calls) {
    for_each_durable_store([](const backend& kind) {
        std::vector<arrival> batch(2000);
        for (unsigned sender = 0; sender < batch.size(); ++sender) batch[sender] = part{.sender = sender}.arrived();
        must(kind.open_worker().add(batch, noon));
        constexpr std::size_t lowered = 32'000;
        worker inbox = kind.open_worker({.max_bytes = lowered});
        inbox.put({.reference = 2});
        for (std::size_t given = 0; !inbox.last.empty(); inbox.collected()) {
            BOOST_TEST(inbox.last.size() <= store::batch_size);
            BOOST_TEST((given += inbox.last.size()) + inbox.counted().pending == batch.size() + 1);
        }
        BOOST_TEST(inbox.counted().used_bytes <= lowered);
    });
}

BOOST_AUTO_TEST_CASE(a_store_never_takes_the_descriptor_of_a_closed_standard_stream) {
    for_each_durable_store([](const backend& kind) {
        constexpr std::array streams{STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO};
        std::array<int, streams.size()> saved{};
        for (const int stream : streams) saved.at(stream) = fcntl(stream, F_DUPFD_CLOEXEC, 3);
        for (const int stream : streams) close(stream);
        auto opened = kind.open({}, {});
        const auto taken = std::ranges::count_if(streams, [](int stream) { return fcntl(stream, F_GETFD) != -1; });
        for (const int stream : streams) {
            dup2(saved.at(stream), stream);
            close(saved.at(stream));
        }
        BOOST_TEST(taken == 0);
        worker only(must(std::move(opened)));
        BOOST_TEST(only.put({.total = 1}) == "x");
    });
}

BOOST_AUTO_TEST_CASE(a_new_store_holds_what_the_samples_of_its_format_do) {
    for_each_durable_store([](const backend& kind) {
        fill_format_2_sample(kind.open_worker());
        check_format_2_sample(kind.open_worker());
    });
}

BOOST_AUTO_TEST_CASE(threads_may_share_a_durable_store) {
    for_each_durable_store([](const backend& kind) {
        constexpr unsigned senders = 50;
        worker inbox = kind.open_worker();
        const auto add_all = [&](unsigned number) {
            std::vector<message_id> ids;
            for (unsigned sender = 0; sender < senders; ++sender) {
                const arrival next = part{.sender = sender, .number = number, .total = 3}.arrived();
                const auto finished = inbox.add(next, noon).value();
                for (const received_message& whole : finished) ids.push_back(whole.id);
                inbox.confirm(finished).value();
            }
            return ids;
        };
        std::array threads{std::async(std::launch::async, add_all, 1), std::async(std::launch::async, add_all, 2),
                           std::async(std::launch::async, add_all, 3)};
        std::set<message_id> ids;
        for (auto& thread : threads) {
            for (const message_id id : thread.get()) BOOST_TEST(ids.insert(id).second);
        }
        BOOST_TEST(ids.size() == senders);
        BOOST_TEST(inbox.counted().unconfirmed == 0U);
    });
}

}  // namespace
}  // namespace emskit::test
