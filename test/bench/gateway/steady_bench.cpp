// The stores in their steady state, which is full. Every figure is CPU time, that of the Redis server included, for
// batches of 512 full segments of three-part messages with 10,000 messages pending.
#include <algorithm>
#include <cstdio>
#include <ctime>

#include <emskit/reassembly/memory_store.hpp>
#include <emskit/reassembly/redis_store.hpp>
#include <emskit/reassembly/sqlite_store.hpp>

#include "bench/bench.hpp"
#include "bench/gateway/store_load.hpp"
#include "core/sentence.hpp"
#include "reassembly/sqlite/database.hpp"

namespace emskit::bench {
namespace {

using namespace std::chrono_literals;

constexpr std::size_t mebibyte = std::size_t{1} << 20;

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

double mean_batch(store_load& load, const std::vector<std::uint16_t>& servers = {}) {
    constexpr int batches = 40;
    return cost_of(servers, [&] { load.add_batches(batches); }) / batches;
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
    report(ordinary, mean_batch(full, servers));
    const auto add_row = [&](const std::string& row, store_load& load) {
        report(row, longest_of_calls(load, servers));
        compare({row, ordinary, 1 / longest_call});
    };
    if (full.durable()) {
        store_load lowered(open(mebibyte), /*warm_up=*/false);
        add_row(name + ", longest call with a lowered limit", lowered);
    }
    full.pause(48h);
    add_row(name + ", longest call after a pause", full);
}

void fill(store_load& load, std::size_t max_bytes) {
    while (load.used_bytes() < max_bytes * 19 / 20) load.add_batches(10);
    load.add_batches(40);
}

void add_memory() {
    const auto open = [](std::size_t max_bytes) { return make_memory_store({.max_bytes = max_bytes}); };
    store_load load(open(reassembly_limits{}.max_bytes));
    report("memory, empty", mean_batch(load));
    fill(load, reassembly_limits{}.max_bytes);
    add_longest_calls("memory", load, open);
    compare({"memory, full", "memory, empty"});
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
    report("SQLite, empty", mean_batch(empty));
    add_longest_calls("SQLite", full, open);
    compare({"SQLite, full", "SQLite, empty", 1.0 / 2});
}

void add_redis() {
    constexpr std::size_t size = 32 * mebibyte;
    const std::vector<std::uint16_t> servers = ports_in("EMSKIT_REDIS_PORT");
    if (servers.empty()) return;
    const auto open = [&](std::size_t max_bytes) {
        return open_redis_store(sentence("redis://127.0.0.1:", servers.front()), {.limits = {.max_bytes = max_bytes}})
            .value();
    };
    store_load load(open(size));
    report("Redis, empty", mean_batch(load, servers));
    fill(load, size);
    add_longest_calls("Redis", load, open, servers);
    compare({"Redis, full", "Redis, empty", 1.0 / 2});
}

const suite steady_state([] {
    add_memory();
    add_sqlite();
    add_redis();
});

}  // namespace
}  // namespace emskit::bench
