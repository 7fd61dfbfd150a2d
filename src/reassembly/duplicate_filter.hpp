// The memory store's history of finished messages. history.hpp explains the index.
#pragma once

#include <deque>
#include <ranges>

#include <boost/unordered/unordered_flat_map.hpp>

#include "reassembly/history.hpp"

namespace emskit::reassembly {

/// Not thread-safe.
class duplicate_filter {
public:
    duplicate_filter(const keyed_hash& hash, const reassembly_limits& limits) : hash_(hash), limits_(limits) {}

    [[nodiscard]] history_match recall(std::uint64_t key_hash, const entry_view& segment, moment now) const;

    void remember(std::uint64_t key_hash, const bundle_view& whole, moment now);

    [[nodiscard]] bool empty() const noexcept { return messages_.empty(); }

    /// When the earliest message was completed. This and `forget_earliest` need there to be one.
    [[nodiscard]] moment earliest() const noexcept { return messages_.front().completed; }
    void forget_earliest();

    /// Forgets up to `most` messages that are of no more use, and gives how many.
    std::size_t forget_stale(moment now, std::size_t most) {
        std::size_t count = 0;
        for (; count < most && !empty() && is_stale(earliest(), messages_.front().stamped, now, limits_); ++count) {
            forget_earliest();
        }
        return count;
    }

    [[nodiscard]] std::size_t used_bytes() const noexcept { return used_bytes_; }

private:
    struct record {
        std::uint64_t key_hash;
        moment completed;
        std::uint32_t first_print;  ///< Counted from the first that was ever kept; it may wrap round.
        std::uint16_t index_entries : 12;
        bool stamped : 1;
        bool has_earlier : 1;
        bool has_later : 1;
        std::uint8_t note_flags;
        std::uint8_t print_count;
    };

    using print_queue = std::deque<fingerprint>;
    using message_view = finished_message<std::ranges::subrange<print_queue::const_iterator>>;

    [[nodiscard]] message_view view_of(const record& message) const;
    void index_by_segments(record& message, moment now);
    void unindex(std::uint64_t hash, const record& message);
    static std::size_t cost_of(const record& message) noexcept;

    const keyed_hash& hash_;
    const reassembly_limits& limits_;
    std::deque<record> messages_;
    print_queue prints_;  ///< Of all the messages in turn, so that none needs an allocation of its own.
    std::uint32_t forgotten_prints_ = 0;
    boost::unordered_flat_map<std::uint64_t, record*, already_hashed> index_;
    std::size_t used_bytes_ = 0;
};

}  // namespace emskit::reassembly
