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

constexpr std::size_t mebibyte = std::size_t{1} << 20;

/// Adds, joins and confirms, with about so many messages pending. With one, each message's segments come together.
class store_load {
public:
    static constexpr std::size_t usual_pending = 10'000;

    explicit store_load(std::unique_ptr<store> where, std::size_t pending = usual_pending,
                        std::size_t senders = gateway_traffic::a_sender_each)
        : inbox_(std::move(where)), traffic_(pending, true, senders) {
        add_batches(traffic_.warm_up() / large_batch);
    }

    void add(std::size_t segments) {
        batch_.clear();
        while (batch_.size() < segments) batch_.push_back({traffic_.next()});
        inbox_.confirm(inbox_.add(batch_, now_).value()).value();
    }

    void add_batches(std::size_t count) {
        for (; count > 0; --count) add(large_batch);
    }

    /// Goes on until the store has had to forget messages for some time.
    void fill(std::size_t max_bytes) {
        while (counters().used_bytes < max_bytes * 49 / 50) add_batches(10);
        add_batches(40);
    }

    void collect() { inbox_.confirm(inbox_.collect(now_).value()).value(); }
    void pause(std::chrono::hours time) { now_ += time; }

    [[nodiscard]] reassembly_counters counters() const { return inbox_.counters().value(); }
    [[nodiscard]] bool durable() const noexcept { return inbox_.durable(); }

private:
    durable_reassembler inbox_;
    gateway_traffic traffic_;
    std::vector<arrival> batch_;
    instant now_ = test::noon;
};

inline redis::connection connect_to(std::uint16_t redis_port) {
    return redis::connection::open({"127.0.0.1", redis_port}, {}, std::chrono::minutes{1}).value();
}

/// The number after a name in a report such as Redis's INFO.
inline double figure_in(std::string_view report, std::string_view name) {
    return std::stod(std::string(report.substr(report.find(name) + name.size())));
}

inline double cpu_seconds_of(const std::vector<std::uint16_t>& redis_ports) {
    double seconds = 0;
    for (const std::uint16_t port : redis_ports) {
        const redis::reply facts = connect_to(port).ask({"INFO", "cpu"}).value();
        for (const char* name : {"used_cpu_sys:", "used_cpu_user:"}) seconds += figure_in(redis::text_of(*facts), name);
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
