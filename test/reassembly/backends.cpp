#include "reassembly/backends.hpp"

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <iterator>
#include <sstream>

#include <emskit/reassembly/memory_store.hpp>
#include <emskit/reassembly/redis_store.hpp>
#include <emskit/reassembly/sqlite_store.hpp>

#include "core/random.hpp"
#include "core/sentence.hpp"

namespace emskit::test {
namespace {

std::vector<std::uint16_t> ports_in(const char* variable) {
    const char* const setting = std::getenv(variable);
    std::istringstream words(setting != nullptr ? setting : "");
    return {std::istream_iterator<std::uint16_t>(words), {}};
}

std::vector<backend> durable_backends() {
    std::vector<backend> backends;
#ifdef WITH_SQLITE
    backends.push_back({"SQLite", [path = scratch_path()](const auto& limits, const auto& durability) {
                            return open_sqlite_store(path, {limits, durability, /*sync=*/false});
                        }});
#endif
#ifdef WITH_REDIS
    const auto opener = [](std::uint16_t port) {
        return [port, prefix = fresh_prefix()](const auto& limits, const auto& durability) {
            return open_redis_store(redis_url(port), {limits, durability, prefix});
        };
    };
    if (!redis_ports().empty()) {
        backends.push_back({"Redis", opener(redis_ports().front())});
        backends.push_back({"Redis Cluster", opener(cluster_ports().back()), 16});
    }
#endif
    return backends;
}

}  // namespace

std::string summary(const std::vector<received_message>& messages) {
    std::vector<std::string> items;
    for (const received_message& each : messages) {
        BOOST_TEST(each.complete() == (each.reason == closure::complete));
        items.push_back(each.content.text + (each.complete() ? "" : sentence(" (", to_string(each.reason), ')')));
    }
    std::ranges::sort(items);
    std::string joined;
    for (const std::string& item : items) joined += (joined.empty() ? "" : ", ") + item;
    return joined;
}

std::string worker::put(const part& segment, instant now) { return summary(last = must(add(segment.arrived(), now))); }

std::string worker::collected(instant now) { return summary(last = must(collect(now))); }

std::string worker::drained() { return summary(last = must(drain(noon))); }

backend memory_backend() {
    return {"memory", [](const auto& limits, const auto&) { return make_memory_store(limits); }};
}

void for_each_store(const std::function<void(const backend&)>& check) {
    BOOST_TEST_CONTEXT("memory") { check(memory_backend()); }
    for_each_durable_store(check);
}

void for_each_durable_store(const std::function<void(const backend&)>& check) {
    for (const backend& kind : durable_backends()) {
        BOOST_TEST_CONTEXT(kind.name) { check(kind); }
    }
}

std::string scratch_path() {
    static const struct folder {
        std::filesystem::path path = std::filesystem::temp_directory_path() / fresh_prefix();
        folder() { std::filesystem::create_directory(path); }
        ~folder() { std::filesystem::remove_all(path); }
    } scratch;
    return scratch.path / fresh_prefix();
}

std::vector<std::uint16_t> redis_ports() { return ports_in("EMSKIT_REDIS_PORT"); }

std::vector<std::uint16_t> cluster_ports() { return ports_in("EMSKIT_CLUSTER_PORTS"); }

std::string redis_url(std::uint16_t port, std::string_view login) {
    return sentence("redis://", login, "127.0.0.1:", port);
}

std::string fresh_prefix() { return sentence("emskit-test-", system_random()); }

}  // namespace emskit::test
