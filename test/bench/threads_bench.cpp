// Two threads receiving against one. These alone are timed by the wall clock, so they need two idle cores.
#include <algorithm>
#include <barrier>
#include <chrono>
#include <thread>

#include <sched.h>

#include "bench/received.hpp"

namespace emskit::bench {
namespace {

using wall_clock = std::chrono::steady_clock;

enum class sharing { one_reassembler, one_for_each_thread };

std::vector<std::size_t> allowed_cores() {
    cpu_set_t allowed{};
    sched_getaffinity(0, sizeof allowed, &allowed);
    std::vector<std::size_t> cores;
    for (std::size_t core = 0; core < CPU_SETSIZE; ++core) {
        if (CPU_ISSET(core, &allowed)) cores.push_back(core);
    }
    return cores;
}

/// The system would take longer than a round to spread new threads over its cores.
void stay_on(std::size_t core) {
    cpu_set_t only{};
    CPU_SET(core, &only);
    require(sched_setaffinity(0, sizeof only, &only) == 0, "a thread could not be kept on its core");
}

/// A thread on each core receives its share of the messages, several times over. Gives the time of the quickest pass.
std::chrono::duration<double> quickest_pass(std::span<const arrivals> messages, std::span<const std::size_t> cores,
                                            sharing method) {
    constexpr int passes = 6;
    std::vector<reassembler> inboxes(method == sharing::one_reassembler ? 1 : cores.size());
    instant now;
    auto began = wall_clock::now();
    auto quickest = wall_clock::duration::max();
    std::barrier next_pass(std::ssize(cores), [&]() noexcept {
        now += 2 * reassembly_limits{}.max_age;  // so that no message is a repeat
        const auto ended = wall_clock::now();
        quickest = std::min(quickest, ended - std::exchange(began, ended));
    });
    const auto work = [&](std::size_t index) {
        stay_on(cores[index]);
        const std::size_t share = messages.size() / cores.size();
        for (int pass = 0; pass < passes; ++pass) {
            for (const arrivals& tpdus : messages.subspan(index * share, share)) {
                require(receive(inboxes[index % inboxes.size()], tpdus, now).has_value(),
                        "a message was not completed");
            }
            next_pass.arrive_and_wait();
        }
    };
    std::vector<std::jthread> threads;
    threads.reserve(cores.size());
    for (std::size_t index = 0; index < cores.size(); ++index) threads.emplace_back(work, index);
    threads.clear();
    return quickest;
}

void add_threads() {
    const std::vector<std::size_t> cores = allowed_cores();
    require(cores.size() >= 2, "this benchmark needs two cores");
    const std::vector<arrivals> messages = delivered_texts(texts(script::ascii, long_septets, senders));
    const auto add = [&](const char* name, const std::vector<std::size_t>& used, sharing method) {
        const auto run = [=](benchmark::State& state) {
            for ([[maybe_unused]] const auto step : state) {
                state.SetIterationTime(quickest_pass(messages, used, method).count() / senders);
            }
        };
        benchmark::RegisterBenchmark(name, run)->UseManualTime()->Iterations(1);
        return name;
    };
    const char* const one = add("one thread", {cores[0]}, sharing::one_reassembler);
    compare({add("two threads, a reassembler each", {cores[0], cores[1]}, sharing::one_for_each_thread), one, 1.7});
    // This is 1.8 on cores that share a cache. The target must also hold on cores that do not, where the store's tables
    // take five times as long to pass from one to the other.
    compare({add("two threads, one reassembler", {cores[0], cores[1]}, sharing::one_reassembler), one, 0.6});
}

const suite two_threads(add_threads, timing::best_round);

}  // namespace
}  // namespace emskit::bench
