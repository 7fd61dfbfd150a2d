// What a store remembers of the messages that it has finished, so that it knows a segment that comes again.
//
// Each store keeps a queue of finished messages, and one index from a 64-bit hash to a message in the queue. Most keys
// finish only one message in a day, so a message is indexed by the hash of its key, and a segment under a new key costs
// one look-up. Only when the key finishes again is the earlier message indexed by each of its segments.
// redis/lua/06_history.lua restates this.
#pragma once

#include <optional>

#include "core/byte_writer.hpp"
#include "reassembly/rules.hpp"

namespace emskit::reassembly {

/// Stands for one segment of a finished message.
struct fingerprint {
    std::uint64_t digest;  ///< Of the key, the segment's number and its content.
    std::uint32_t sent;

    [[nodiscard]] bool stamped() const noexcept { return sent != no_time_stamp; }
    friend bool operator==(const fingerprint&, const fingerprint&) = default;
};

inline fingerprint fingerprint_of(const keyed_hash& hash, std::uint64_t key_hash, const entry_view& segment) noexcept {
    return {hash(segment.content(), key_hash + segment.number()), segment.sent()};
}

inline std::uint64_t digest_with_stamp(const keyed_hash& hash, const fingerprint& print) noexcept {
    return hash(big_endian(print.sent), print.digest);
}

/// Stands for the content of a finished message, so that a copy of it is known: the sum of its digests, in 32 bits.
/// One is added for a message that had a warning, because a copy of that is no surer.
inline std::uint32_t checksum_of(std::uint64_t sum_of_digests, std::uint8_t note_flags) noexcept {
    return static_cast<std::uint32_t>(sum_of_digests) + ((note_flags & ~note::in_copy_flag) != 0 ? 1 : 0);
}

/// A finished message. `Prints` is a range of its fingerprints.
template <class Prints>
struct finished_message {
    moment completed;
    std::uint8_t note_flags;
    bool has_earlier;  ///< Another message had finished under its key.
    Prints prints;

    [[nodiscard]] std::uint32_t checksum() const noexcept {
        std::uint64_t sum = 0;
        for (const fingerprint& print : prints) sum += print.digest;
        return checksum_of(sum, note_flags);
    }
};

/// What the history says of a segment that has just come.
struct history_match {
    bool key_is_known = false;
    bool is_repeat = false;    ///< A finished message had it, with the same time stamp.
    bool after_doubt = false;  ///< The last message under its key is recent, and may have taken a repeat for a segment.
    std::optional<std::uint32_t> origin;  ///< The checksum of the latest recent message that had its content.
};

inline bool is_recent(moment completed, moment now, const reassembly_limits& limits) noexcept {
    return now - completed < limits.repeat_window && !too_old(completed, now, limits);
}

/// Whether a message at the front of the queue is of no more use. One from the far future was finished under a wrong
/// clock, and must not hold up those behind it.
inline bool is_stale(moment completed, bool stamped, moment now, const reassembly_limits& limits) noexcept {
    const bool past = stamped ? too_old(completed, now, limits) : !is_recent(completed, now, limits);
    return past || too_old(now, completed, limits);
}

/// `find(hash)` looks in the index, and gives an optional `finished_message`.
template <class Find>
history_match match_history(const Find& find, const keyed_hash& hash, std::uint64_t key_hash, const entry_view& segment,
                            moment now, const reassembly_limits& limits) {
    const auto latest = find(key_hash);
    if (!latest || too_old(latest->completed, now, limits)) return {};
    history_match match{.key_is_known = true,
                        .after_doubt = latest->note_flags != 0 && is_recent(latest->completed, now, limits)};
    const fingerprint print = fingerprint_of(hash, key_hash, segment);
    const auto compare = [&](const auto& message) {
        if (!message || too_old(message->completed, now, limits)) return;
        for (const fingerprint& earlier : message->prints) {
            if (earlier.digest != print.digest) continue;
            match.is_repeat |= print.stamped() && earlier == print;
            if (!match.origin && is_recent(message->completed, now, limits)) match.origin = message->checksum();
        }
    };
    compare(latest);
    if (latest->has_earlier && !match.origin) compare(find(print.digest));
    if (latest->has_earlier && !match.is_repeat && print.stamped()) compare(find(digest_with_stamp(hash, print)));
    return match;
}

/// The note that a segment is stored with. One that has a time stamp of its own was submitted anew, so it is doubted
/// only if it would begin a message out of order, as a last segment does that its sender submitted twice. And a segment
/// that begins a message out of order just after a message with a note may be the one that the last message should have
/// had.
inline note note_for(const entry_view& segment, const history_match& match, bool begins_a_message) noexcept {
    const bool out_of_order = begins_a_message && segment.number() != 1;
    if (match.origin && (segment.sent() == no_time_stamp || out_of_order)) {
        return {.doubtful = true, .follows_doubt = begins_a_message && match.after_doubt, .origin = *match.origin};
    }
    return {.may_be_mixed = out_of_order && match.after_doubt};
}

/// Gives `visit` each hash by which a message must be indexed, now that another has finished under its key.
template <class Prints, class Visit>
void for_each_hash_of_earlier(const finished_message<Prints>& message, const keyed_hash& hash, moment now,
                              const reassembly_limits& limits, Visit visit) {
    if (too_old(message.completed, now, limits)) return;
    for (const fingerprint& print : message.prints) {
        if (is_recent(message.completed, now, limits)) visit(print.digest);
        if (print.stamped()) visit(digest_with_stamp(hash, print));
    }
}

}  // namespace emskit::reassembly
