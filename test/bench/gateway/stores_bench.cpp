// Segments a second through each store by the wall clock: added, joined and confirmed, with 10,000 messages pending.
// For Redis, `server_us` is the CPU time that its servers together spend on a segment.
#include <emskit/reassembly/memory_store.hpp>
#include <emskit/reassembly/redis_store.hpp>
#include <emskit/reassembly/sqlite_store.hpp>

#include "bench/bench.hpp"
#include "bench/gateway/store_load.hpp"

namespace emskit::bench {
namespace {

void add_store(const std::string& name, std::unique_ptr<store> where, const std::vector<std::uint16_t>& servers = {}) {
    const auto run = [load = std::make_shared<store_load>(std::move(where)), servers](benchmark::State& state) {
        const double before = cpu_seconds_of(servers);
        for ([[maybe_unused]] const auto step : state) load->add(static_cast<std::size_t>(state.range(0)));
        state.SetItemsProcessed(state.iterations() * state.range(0));
        if (servers.empty()) return;
        state.counters["server_us"] =
            (cpu_seconds_of(servers) - before) * 1e6 / static_cast<double>(state.items_processed());
    };
    benchmark::RegisterBenchmark(name.c_str(), run)
        ->ArgName("batch")
        ->Arg(1)
        ->Arg(large_batch)
        ->UseRealTime()
        ->MinTime(0.15)
        ->Repetitions(5);
}

void add_redis(const std::string& name, const char* variable) {
    const std::vector<std::uint16_t> ports = ports_in(variable);
    if (ports.empty()) return;
    add_store(name, open_redis_store("redis://127.0.0.1:" + std::to_string(ports.at(0))).value(), ports);
}

const suite stores([] {
    add_store("memory", make_memory_store());
    add_store("SQLite", open_sqlite_store(fresh_file("synced")).value());
    add_store("SQLite without sync", open_sqlite_store(fresh_file("unsynced"), {.sync = false}).value());
    add_redis("Redis", "EMSKIT_REDIS_PORT");
    add_redis("Redis Cluster", "EMSKIT_CLUSTER_PORTS");
});

}  // namespace
}  // namespace emskit::bench
