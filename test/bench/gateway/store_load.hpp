// Traffic through a store, and what the benchmarks of stores share.
#pragma once

#include <cstdlib>
#include <filesystem>
#include <iterator>
#include <sstream>

#include <unistd.h>

#include "bench/gateway/traffic.hpp"
#include "reassembly/redis/connection.hpp"

namespace emskit::bench {

constexpr int large_batch = 512;

/// Adds, joins and confirms, with about 10,000 messages pending.
class store_load {
public:
    explicit store_load(std::unique_ptr<store> where, bool warm_up = true) : inbox_(std::move(where)) {
        if (warm_up) add_batches(traffic_.warm_up() / large_batch + 1);
    }

    void add(std::size_t segments) {
        batch_.clear();
        while (batch_.size() < segments) batch_.push_back({traffic_.next()});
        inbox_.confirm(inbox_.add(batch_, now_).value()).value();
    }

    void add_batches(std::size_t count) {
        for (; count > 0; --count) add(large_batch);
    }

    void collect() { inbox_.confirm(inbox_.collect(now_).value()).value(); }
    void pause(std::chrono::hours time) { now_ += time; }

    [[nodiscard]] std::size_t used_bytes() const { return inbox_.counters().value().used_bytes; }
    [[nodiscard]] bool durable() const noexcept { return inbox_.durable(); }

private:
    durable_reassembler inbox_;
    gateway_traffic traffic_{10'000, true};
    std::vector<arrival> batch_;
    instant now_ = test::noon;
};

inline double cpu_seconds_of(const std::vector<std::uint16_t>& redis_ports) {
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

/// In the working directory, since the temporary one may not be on a disk.
inline std::string fresh_file(std::string_view name) {
    static const struct folder {
        std::filesystem::path path = "stores-bench-" + std::to_string(getpid());
        folder() { std::filesystem::create_directory(path); }
        ~folder() { std::filesystem::remove_all(path); }
    } scratch;
    return scratch.path / name;
}

/// The servers that with_redis.py started.
inline std::vector<std::uint16_t> ports_in(const char* variable) {
    const char* const setting = std::getenv(variable);
    std::istringstream words(setting != nullptr ? setting : "");
    return {std::istream_iterator<std::uint16_t>(words), {}};
}

}  // namespace emskit::bench
