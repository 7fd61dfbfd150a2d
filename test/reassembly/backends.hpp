// The stores under test, and a brief way to talk to one.
#pragma once

#include <functional>
#include <thread>

#include "reassembly/parts.hpp"
#include "support/support.hpp"

namespace emskit::test {

/// What a call handed over, as "text (reason)" or, when whole, the text; sorted and joined by ", ".
std::string summary(const std::vector<received_message>& messages);

/// The first true value of `attempt()`. The test case ends if a minute brings none.
template <class Attempt>
auto eventually(Attempt attempt) {
    const auto deadline = std::chrono::steady_clock::now() + std::chrono::minutes{1};
    for (;;) {
        if (auto outcome = attempt()) return outcome;
        BOOST_TEST_REQUIRE((std::chrono::steady_clock::now() < deadline), "gave up waiting");
        std::this_thread::sleep_for(std::chrono::milliseconds{10});
    }
}

/// One user of a store.
struct worker : durable_reassembler {
    using durable_reassembler::durable_reassembler;

    /// These keep what they are handed in `last`, and give its summary.
    std::string put(const part& segment, instant now = noon);
    std::string collected(instant now = noon);
    std::string drained();

    void confirm_last() { must(confirm(last)); }
    [[nodiscard]] reassembly_counters counted() const { return must(counters()); }

    std::vector<received_message> last;
};

/// One kind of store, new and empty. A durable one may be opened many times.
struct backend {
    std::string name;
    std::function<result<std::unique_ptr<store>>(const reassembly_limits&, const durability_options&)> open;
    std::size_t partitions = 1;  ///< Each has its own part of the limits on bytes and on unconfirmed messages.

    [[nodiscard]] worker open_worker(const reassembly_limits& limits = {},
                                     const durability_options& durability = {}) const {
        return worker(must(open(limits, durability)));
    }
};

backend memory_backend();

/// Runs a check on every kind of store that this build and machine have.
void for_each_store(const std::function<void(const backend&)>& check);
void for_each_durable_store(const std::function<void(const backend&)>& check);

/// A path that does not exist yet, in a folder that is removed at the end.
std::string scratch_path();

/// The servers that with_redis.py started: one alone, and the nodes of a cluster. Empty if there are none.
std::vector<std::uint16_t> redis_ports();
std::vector<std::uint16_t> cluster_ports();

std::string redis_url(std::uint16_t port, std::string_view login = "");

/// A prefix of keys that has not been used.
std::string fresh_prefix();

}  // namespace emskit::test
