// The rules of reassembly that do not depend on where segments are kept. redis/partition.lua restates them in Lua.
#pragma once

#include <algorithm>
#include <chrono>
#include <cstdlib>
#include <optional>

#include <emskit/reassembly/store.hpp>

#include "reassembly/bundle.hpp"
#include "reassembly/keyed_hash.hpp"

namespace emskit::reassembly {

/// A moment as the stores keep it, counted from 1970.
using moment = std::chrono::milliseconds;

inline moment to_moment(instant now) noexcept { return std::chrono::floor<moment>(now.time_since_epoch()); }

inline bool too_old(moment since, moment now, const reassembly_limits& limits) noexcept {
    return now - since > limits.max_age;
}

/// When a store is full, a sender who holds more than this, in several messages, gives way before anyone else.
inline std::size_t fair_share(const reassembly_limits& limits) noexcept { return limits.max_bytes / 8; }

/// What a segment is to the pending message that has its key.
enum class verdict { joins, completes, repeats, finds_it_expired, reuses_its_reference };

inline verdict classify(const bundle_view& pending, moment began, const entry_view& segment, moment now,
                        const reassembly_limits& limits) noexcept {
    if (too_old(began, now, limits)) return verdict::finds_it_expired;
    bool repeats = false;
    bool clashes = false;
    unsigned count = 1;
    pending.for_each_entry([&](const entry_view& earlier) {
        ++count;
        if (std::min(earlier.sent(), segment.sent()) > impossible_time_stamp) {
            clashes |= std::chrono::seconds{std::abs(std::int64_t{earlier.sent()} - segment.sent())} > limits.max_age;
        }
        if (earlier.number() == segment.number()) {
            repeats = std::ranges::equal(earlier.content(), segment.content());
            clashes |= !repeats;
        }
    });
    if (clashes) return verdict::reuses_its_reference;
    if (repeats) return verdict::repeats;
    return count == pending.total() ? verdict::completes : verdict::joins;
}

/// Stands for a segment in the memory of whole messages. With no time stamp, a repeat cannot be told from a new
/// message.
inline std::optional<std::uint64_t> fingerprint(const keyed_hash& hash, std::uint64_t key_hash,
                                                const entry_view& segment) noexcept {
    if (segment.sent() == no_time_stamp) return {};
    return hash(segment.identity(), key_hash);
}

inline void count_closure(reassembly_counters& counters, closure reason) noexcept {
    switch (reason) {
        case closure::complete: ++counters.completed; break;
        case closure::expired: ++counters.expired; break;
        case closure::reference_reused: ++counters.superseded; break;
        case closure::sender_limit:
        case closure::memory_limit: ++counters.evicted; break;
        case closure::drained: break;
    }
}

/// Every counter, in the order in which the durable stores keep them.
inline constexpr std::array all_counters{&reassembly_counters::pending,     &reassembly_counters::used_bytes,
                                         &reassembly_counters::unconfirmed, &reassembly_counters::completed,
                                         &reassembly_counters::repeated,    &reassembly_counters::expired,
                                         &reassembly_counters::evicted,     &reassembly_counters::superseded};

/// A durable store's serial numbers never lag behind the clock's microseconds, so that ids are not used twice even if
/// it loses its last writes.
inline std::int64_t lowest_serial(moment now) noexcept { return std::chrono::microseconds{now}.count(); }

/// Names one taker of messages among all who share a durable store.
inline std::uint64_t random_taker_id() {
    std::random_device source;
    return std::uniform_int_distribution<std::uint64_t>{}(source);
}

inline result<void> check_segments(std::span<const byte_view> segments) {
    for (const byte_view segment : segments) {
        if (!bundle_view(segment).is_one_segment()) {
            return error{errc::invalid_argument, "store", "each bundle to add must hold exactly one segment"};
        }
    }
    return {};
}

}  // namespace emskit::reassembly
