// How the reassembler's time and memory grow with the number of pending messages.
#include <cstdio>

#include <emskit/reassembly/reassembler.hpp>

#include "bench/bench.hpp"
#include "bench/gateway/heap.hpp"
#include "bench/gateway/traffic.hpp"

namespace emskit::bench {
namespace {

const reassembler_options roomy{.limits = {.max_bytes = std::size_t{2} << 30}};

/// The worst case: every segment is a message of its own, from a sender of its own.
void check_overhead(std::size_t pending) {
    constexpr std::size_t data = 159;  // Both the TPDU, and its header and unpacked text.
    gateway_traffic traffic(pending, true);
    const std::size_t before = heap_in_use();
    reassembler inbox(roomy);
    for (std::size_t sender = 0; sender < pending; ++sender) inbox.add(traffic.from(sender, 0), test::noon);
    const std::size_t taken = (heap_in_use() - before) / pending;
    const std::size_t charged = inbox.counters().used_bytes / pending;
    std::printf("%zu pending: a segment takes %zu bytes beyond its data, and is charged for %zu\n", pending,
                taken - data, charged - data);
    require(taken - data <= 200 && taken <= charged, "a pending segment takes too much memory");
}

/// The segments have no time stamps, so that the memory of whole messages does not grow in both cases alike.
std::string add_growth(std::size_t pending) {
    auto inbox = std::make_shared<reassembler>(roomy);
    auto traffic = std::make_shared<gateway_traffic>(pending, false);
    for (std::size_t step = 0; step < traffic->warm_up(); ++step) inbox->add(traffic->next(), test::noon);
    require(inbox->counters().pending > pending * 9 / 10, "too few messages are pending");
    const std::string name = "segment/" + std::to_string(pending) + " pending";
    measure(name, std::array{0}, [=](int) { return inbox->add(traffic->next(), test::noon).has_value(); });
    return name;
}

const suite growth([] {
    // At the first size the tables have just doubled, and are at their emptiest.
    for (const std::size_t pending : {450'000, 1'000'000}) check_overhead(pending);
    compare({add_growth(1'000'000), add_growth(1000), 1.0 / 3});
});

}  // namespace
}  // namespace emskit::bench
