#include "cli/files/stores.hpp"

#include <cstdlib>

#include <emskit/reassembly/memory_store.hpp>
#include <emskit/reassembly/redis_store.hpp>
#include <emskit/reassembly/sqlite_store.hpp>

#include "cli/options/values.hpp"

namespace emskit::cli {
namespace {

/// A store that is down at the start is more likely misnamed than restarting.
[[maybe_unused]] constexpr std::chrono::seconds opening_patience{2};

reassembly_limits reassembly_limits_of(const decode_arguments& arguments) {
    reassembly_limits bounds;
    if (arguments.max_memory) bounds.max_bytes = parse_size(*arguments.max_memory, "--max-memory");
    if (arguments.max_age) bounds.max_age = parse_duration(*arguments.max_age, "--max-age");
    if (arguments.max_per_sender)
        bounds.max_per_sender = parse_number(*arguments.max_per_sender, UINT32_MAX, "--max-per-sender");
    return bounds;
}

std::unique_ptr<store> open_sqlite([[maybe_unused]] const std::string& path,
                                   [[maybe_unused]] const reassembly_limits& bounds) {
#ifdef EMSKIT_WITH_SQLITE
    return patiently(opening_patience, [&] { return open_sqlite_store(path, {.limits = bounds}); });
#else
    throw failure("--store", "this build has no sqlite store");
#endif
}

std::unique_ptr<store> open_redis([[maybe_unused]] const std::string& url,
                                  [[maybe_unused]] const reassembly_limits& bounds,
                                  [[maybe_unused]] const decode_arguments& arguments) {
#ifdef EMSKIT_WITH_REDIS
    redis_options options{.limits = bounds};
    if (arguments.store_prefix) options.prefix = *arguments.store_prefix;
    if (store_has_tls(arguments)) options.ca_file = arguments.ca_file.value_or("");
    // Other users of the machine can read a command line, but not the environment.
    if (const char* const password = std::getenv("EMSKIT_REDIS_PASSWORD")) options.password = password;
    return patiently(opening_patience, [&] { return open_redis_store(url, options); });
#else
    throw failure("--store", "this build has no redis store");
#endif
}

}  // namespace

bool store_has_tls(const decode_arguments& arguments) { return arguments.store.starts_with("rediss://"); }

std::unique_ptr<store> open_store(const decode_arguments& arguments) {
    const reassembly_limits bounds = reassembly_limits_of(arguments);
    const auto location = parse_store_location(arguments.store);
    if (!location) throw usage_error("--store", location.error().message);
    if (arguments.store_prefix && location->kind != store_kind::redis)
        throw usage_error("--store-prefix", "only a Redis store has a prefix");
    switch (location->kind) {
        case store_kind::memory: break;
        case store_kind::sqlite: return open_sqlite(location->target, bounds);
        case store_kind::redis: return open_redis(location->target, bounds, arguments);
    }
    return make_memory_store(bounds);
}

}  // namespace emskit::cli
