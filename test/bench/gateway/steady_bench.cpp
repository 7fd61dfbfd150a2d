// The stores in their steady state, which is full. Every figure is CPU time, that of the Redis server included, for
// batches of 512 full segments of three-part messages with 10,000 messages pending.
#include <algorithm>
#include <cstdio>
#include <ctime>
#include <fstream>

#include <emskit/reassembly/memory_store.hpp>
#include <emskit/reassembly/redis_store.hpp>
#include <emskit/reassembly/sqlite_store.hpp>

#include "bench/bench.hpp"
#include "bench/gateway/heap.hpp"
#include "bench/gateway/store_load.hpp"
#include "core/sentence.hpp"
#include "reassembly/sqlite/database.hpp"

namespace emskit::bench {
namespace {

using namespace std::chrono_literals;

/// The most that the longest call may cost, in ordinary batches.
constexpr double longest_call = 8;

/// The CPU seconds of a call, here and in the servers.
template <class Call>
double cost_of(const std::vector<std::uint16_t>& servers, const Call& call) {
    const double in_servers = cpu_seconds_of(servers);
    const std::clock_t start = std::clock();
    call();
    const double here = static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
    return here + cpu_seconds_of(servers) - in_servers;
}

/// Reports a cost that has been measured already, so that it can be compared.
void report(const std::string& name, double seconds) {
    const auto run = [seconds](benchmark::State& state) {
        for ([[maybe_unused]] const auto step : state) state.SetIterationTime(seconds);
    };
    benchmark::RegisterBenchmark(name.c_str(), run)->UseManualTime()->Iterations(1)->Repetitions(1);
}

/// Reports the median cost of a batch in each of two stores, which take turns so that a busy machine slows both alike.
void add_empty_and_full(const std::string& name, store_load& empty, store_load& full, double at_least,
                        const std::vector<std::uint16_t>& servers = {}) {
    constexpr std::size_t rounds = 9, batches = 6;
    std::array<double, rounds> when_empty{}, when_full{};
    for (std::size_t round = 0; round < rounds; ++round) {
        when_empty[round] = cost_of(servers, [&] { empty.add_batches(batches); }) / batches;
        when_full[round] = cost_of(servers, [&] { full.add_batches(batches); }) / batches;
    }
    std::ranges::sort(when_empty);
    std::ranges::sort(when_full);
    report(name + ", empty", when_empty[rounds / 2]);
    report(name + ", full", when_full[rounds / 2]);
    compare({name + ", full", name + ", empty", at_least});
}

void print_size(const char* name, double bytes_taken, std::size_t max_bytes) {
    std::printf("%s, full, takes %.2f times its limit of %zu MiB\n", name, bytes_taken / static_cast<double>(max_bytes),
                max_bytes / mebibyte);
}

/// What this process gives to `write` and its like for each segment: the log, and the checkpoints that copy it.
double bytes_written_for_a_segment(store_load& load) {
    constexpr std::size_t batches = 40;
    const auto written = [] {
        std::ifstream counts("/proc/self/io");
        return figure_in(std::string(std::istreambuf_iterator(counts), {}), "wchar:");
    };
    const double before = written();
    load.add_batches(batches);
    return (written() - before) / (batches * large_batch);
}

/// The costliest of many calls to add and to collect, each with the confirming of what it gives.
double longest_of_calls(store_load& load, const std::vector<std::uint16_t>& servers) {
    constexpr int calls = 20;
    double longest = 0;
    for (int call = 0; call < calls; ++call) {
        longest = std::max(
            {longest, cost_of(servers, [&] { load.add(large_batch); }), cost_of(servers, [&] { load.collect(); })});
    }
    return longest;
}

/// `open` gives the same store each time, if it is durable.
template <class Open>
void add_longest_calls(const std::string& name, store_load& full, const Open& open,
                       const std::vector<std::uint16_t>& servers = {}) {
    const std::string ordinary = name + ", full";
    const auto add_row = [&](const std::string& row, store_load& load) {
        report(row, longest_of_calls(load, servers));
        compare({row, ordinary, 1 / longest_call});
    };
    if (full.durable()) {
        store_load lowered(open(mebibyte), /*pending=*/100);
        add_row(name + ", longest call with a lowered limit", lowered);
    }
    full.pause(48h);
    add_row(name + ", longest call after a pause", full);
}

void add_memory() {
    const std::size_t size = reassembly_limits{}.max_bytes;
    const auto open = [](std::size_t max_bytes) { return make_memory_store({.max_bytes = max_bytes}); };
    const std::size_t heap_before = heap_in_use();
    store_load full(open(size));
    full.fill(size);
    print_size("memory", static_cast<double>(heap_in_use() - heap_before), size);
    store_load empty(open(size));
    add_empty_and_full("memory", empty, full, 0);
    add_longest_calls("memory", full, open);
}

/// Filling a store of the default size through its interface takes minutes, so its history is written as SQL.
void fill_history(const std::string& path) {
    constexpr std::size_t cost = 96;  // Of a finished message of three segments.
    const std::size_t count = reassembly_limits{}.max_bytes / cost;
    const auto completed = std::chrono::milliseconds{test::noon.time_since_epoch()}.count();
    sqlite::database file(path, 1min);
    file.run_script(sentence(
        "PRAGMA cache_size = -262144; BEGIN; WITH RECURSIVE numbers (number) AS (SELECT 1 UNION ALL SELECT number + 1 "
        "FROM numbers WHERE number < ",
        count, ") INSERT INTO finished SELECT number, ", completed,
        ", 1, 0, 0, 1, zeroblob(36) FROM numbers; INSERT INTO finished_index SELECT random(), number FROM finished; "
        "UPDATE state SET last_finished = ",
        count, ", used_bytes = ", count * cost, "; COMMIT; PRAGMA wal_checkpoint(TRUNCATE)"));
    file.finish().value();
}

void add_sqlite() {
    const std::string path = fresh_file("full");
    const auto open = [&](std::size_t max_bytes) {
        return open_sqlite_store(path, {.limits = {.max_bytes = max_bytes}}).value();
    };
    open(0);
    fill_history(path);
    store_load full(open(reassembly_limits{}.max_bytes));
    store_load empty(open_sqlite_store(fresh_file("empty")).value());
    add_empty_and_full("SQLite", empty, full, 1.0 / 2);
    std::printf("SQLite writes %.0f bytes for a segment when empty, and %.0f when full\n",
                bytes_written_for_a_segment(empty), bytes_written_for_a_segment(full));
    add_longest_calls("SQLite", full, open);
}

/// This store is small, so that real traffic can fill it and then replace all of its history.
void print_size_of_sqlite() {
    constexpr std::size_t size = 8 * mebibyte, batches_to_replace_history = 300;
    const std::string path = fresh_file("small");
    store_load load(open_sqlite_store(path, {.limits = {.max_bytes = size}, .sync = false}).value());
    load.fill(size);
    load.add_batches(batches_to_replace_history);
    print_size("SQLite's file", static_cast<double>(std::filesystem::file_size(path)), size);
    std::printf("SQLite's log takes %ju KiB more\n", std::filesystem::file_size(path + "-wal") / 1024);
}

void add_redis() {
    constexpr std::size_t size = 32 * mebibyte;
    const std::vector<std::uint16_t> servers = ports_in("EMSKIT_REDIS_PORT");
    if (servers.empty()) return;
    const std::string url = sentence("redis://127.0.0.1:", servers.front());
    const auto open = [&](std::size_t max_bytes) {
        return open_redis_store(url, {.limits = {.max_bytes = max_bytes}}).value();
    };
    const auto memory_of_server = [&] {
        return figure_in(redis::text_of(*connect_to(servers.front()).ask({"INFO", "memory"}).value()), "used_memory:");
    };
    const double memory_before = memory_of_server();
    store_load full(open(size));
    full.fill(size);
    print_size("Redis", memory_of_server() - memory_before, size);
    store_load empty(open_redis_store(url, {.prefix = "empty"}).value());
    add_empty_and_full("Redis", empty, full, 1.0 / 2, servers);
    add_longest_calls("Redis", full, open, servers);
}

const suite steady_state([] {
    add_memory();
    add_sqlite();
    print_size_of_sqlite();
    add_redis();
});

}  // namespace
}  // namespace emskit::bench
