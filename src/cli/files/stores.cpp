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

}  // namespace

std::unique_ptr<store> open_store(const decode_arguments& arguments) {
    const reassembly_limits bounds = reassembly_limits_of(arguments);
    const auto [kind, place] = split_at(arguments.store, ':');
    if (arguments.store == "memory") return make_memory_store(bounds);
#ifdef EMSKIT_WITH_SQLITE
    if (kind == "sqlite" && !place.empty()) {
        return patiently(opening_patience, [&] { return open_sqlite_store(place, {.limits = bounds}); });
    }
#endif
#ifdef EMSKIT_WITH_REDIS
    if ((kind == "redis" || kind == "rediss") && !place.empty()) {
        // Other users of the machine can read a command line, but not the environment.
        const char* const password = std::getenv("EMSKIT_REDIS_PASSWORD");
        const redis_options options{.limits = bounds, .password = password != nullptr ? password : ""};
        return patiently(opening_patience, [&] { return open_redis_store(arguments.store, options); });
    }
#endif
    if ((kind == "sqlite" || kind == "redis") && !place.empty())
        throw failure("--store", "this build has no " + kind + " store");
    throw usage_error("--store", "it must be memory, sqlite:FILE or redis://HOST:PORT");
}

}  // namespace emskit::cli
