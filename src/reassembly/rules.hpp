// The rules of reassembly that do not depend on where segments are kept. redis/lua/ restates them in Lua.
#pragma once

#include <algorithm>
#include <chrono>
#include <limits>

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

/// The most old records that a call clears beyond what its own segments need, so that no call takes long.
constexpr std::size_t upkeep_steps = 512;

/// Messages expire from queues in order of arrival. A message that came while a clock was ahead would hold up all those
/// behind it, so once the clock is back, new messages go to another queue. Small differences are tolerated.
constexpr std::size_t age_queue_count = 4;
constexpr std::chrono::seconds clock_tolerance{1};

/// A wait that began under a wrong clock, in the future, is over too.
inline bool wait_is_over(moment since, moment now, const reassembly_limits& limits) noexcept {
    return std::chrono::abs(now - since) > limits.repeat_wait;
}

/// The earliest and latest real time stamps of some segments.
struct stamp_range {
    std::uint32_t earliest = std::numeric_limits<std::uint32_t>::max();
    std::uint32_t latest = no_time_stamp;

    void include(std::uint32_t sent) noexcept {
        if (sent <= impossible_time_stamp) return;
        earliest = std::min(earliest, sent);
        latest = std::max(latest, sent);
    }

    [[nodiscard]] bool further_than(std::chrono::milliseconds limit, std::uint32_t sent) const noexcept {
        if (sent <= impossible_time_stamp || latest == no_time_stamp) return false;
        return std::chrono::seconds{std::max(std::int64_t{sent} - earliest, std::int64_t{latest} - sent)} > limit;
    }
};

inline stamp_range stamps_of(const bundle_view& bundle) noexcept {
    stamp_range stamps;
    bundle.for_each_segment([&](const entry_view& entry, const note&) { stamps.include(entry.sent()); });
    return stamps;
}

/// Whether time stamps allow that a segment was on its way together with those of an unfinished message.
inline bool may_overlap(const stamp_range& unfinished, const entry_view& segment,
                        const reassembly_limits& limits) noexcept {
    return !unfinished.further_than(limits.repeat_window, segment.sent());
}

/// What a segment is to the pending message that has its key.
enum class verdict : std::uint8_t { joins, completes, repeats, reuses_its_reference };

inline verdict classify(const bundle_view& pending, const entry_view& segment,
                        const reassembly_limits& limits) noexcept {
    bool repeats = false;
    bool clashes = false;
    unsigned count = 1;
    stamp_range stamps;
    pending.for_each_segment([&](const entry_view& earlier, const note&) {
        ++count;
        stamps.include(earlier.sent());
        if (earlier.number() == segment.number()) {
            repeats = std::ranges::equal(earlier.content(), segment.content());
            clashes = !repeats;
        }
    });
    if (clashes || stamps.further_than(limits.max_age, segment.sent())) return verdict::reuses_its_reference;
    if (repeats) return verdict::repeats;
    return count == pending.total() ? verdict::completes : verdict::joins;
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
