// Segments a second through each store by the wall clock: added, joined and confirmed, with 10,000 messages pending.
// For Redis, `server_us` is the CPU time that its servers together spend on a segment.
#include <cstdlib>
#include <filesystem>
#include <iterator>
#include <sstream>

#include <unistd.h>

#include <emskit/reassembly/memory_store.hpp>
#include <emskit/reassembly/redis_store.hpp>
#include <emskit/reassembly/sqlite_store.hpp>

#include "bench/bench.hpp"
#include "bench/gateway/traffic.hpp"
#include "reassembly/redis/connection.hpp"

namespace emskit::bench {
namespace {

constexpr int large_batch = 512;

class store_load {
public:
    explicit store_load(std::unique_ptr<store> where) : inbox_(std::move(where)) {
        for (std::size_t added = 0; added < traffic_.warm_up(); added += large_batch) add(large_batch);
    }

    void add(std::size_t segments) {
        batch_.clear();
        while (batch_.size() < segments) batch_.push_back({traffic_.next()});
        inbox_.confirm(inbox_.add(batch_, test::noon).value()).value();
    }

private:
    durable_reassembler inbox_;
    gateway_traffic traffic_{10'000, true};
    std::vector<arrival> batch_;
};

double cpu_seconds_of(const std::vector<std::uint16_t>& redis_ports) {
    double seconds = 0;
    for (const std::uint16_t port : redis_ports) {
        auto server = redis::connection::open({"127.0.0.1", port}, {}, std::chrono::minutes{1}).value();
        const std::string facts(redis::text_of(*server.ask({"INFO", "cpu"}).value()));
        for (const std::string_view name : {"used_cpu_sys:", "used_cpu_user:"}) {
            seconds += std::stod(facts.substr(facts.find(name) + name.size()));
        }
    }
    return seconds;
}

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
        ->MinTime(0.15);
}

/// In the working directory, since the temporary one may not be on a disk.
std::string fresh_file(std::string_view name) {
    static const struct folder {
        std::filesystem::path path = "stores-bench-" + std::to_string(getpid());
        folder() { std::filesystem::create_directory(path); }
        ~folder() { std::filesystem::remove_all(path); }
    } scratch;
    return scratch.path / name;
}

/// with_redis.py gives the ports.
void add_redis(const std::string& name, const char* variable) {
    const char* const setting = std::getenv(variable);
    if (setting == nullptr) return;
    std::istringstream words(setting);
    const std::vector<std::uint16_t> ports(std::istream_iterator<std::uint16_t>(words), {});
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
