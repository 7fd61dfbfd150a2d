#pragma once

#include <deque>
#include <ranges>

#include <boost/unordered/unordered_flat_map.hpp>
#include <boost/unordered/unordered_flat_set.hpp>

#include "reassembly/rules.hpp"

namespace emskit::reassembly {

/// The memory of whole messages, by which a late repeat is known. Not thread-safe.
///
/// Most keys finish one message in an age, so it is messages that are indexed, and a segment under a new key costs one
/// look-up and no fingerprint. Only when a key finishes again are the earlier message's segments indexed one by one.
class duplicate_filter {
public:
    explicit duplicate_filter(const keyed_hash& hash) noexcept : hash_(hash) {}

    [[nodiscard]] bool holds(std::uint64_t key_hash, const entry_view& segment) const;

    void remember(std::uint64_t key_hash, const bundle_view& whole, moment now);

    [[nodiscard]] bool empty() const noexcept { return messages_.empty(); }

    /// When the earliest message was completed. This and `forget_earliest` need there to be one.
    [[nodiscard]] moment earliest() const noexcept { return messages_.front().completed; }
    void forget_earliest();

    [[nodiscard]] std::size_t used_bytes() const noexcept { return used_bytes_; }

private:
    struct whole_message {
        std::uint64_t key_hash;
        moment completed;
        std::uint32_t first_fingerprint;  ///< Counted from the first that was ever kept; it may wrap round.
        std::uint32_t fingerprint_count;
    };

    using fingerprint_queue = std::deque<std::uint64_t>;
    [[nodiscard]] std::ranges::subrange<fingerprint_queue::const_iterator> fingerprints_of(
        const whole_message& message) const;

    static std::size_t size_of(const whole_message& message) noexcept;
    static std::size_t size_as_latest(const whole_message& message) noexcept;
    static std::size_t size_as_earlier(const whole_message& message) noexcept;

    const keyed_hash& hash_;
    std::deque<whole_message> messages_;
    fingerprint_queue fingerprints_;  ///< Of all the messages in turn, so that none needs an allocation of its own.
    std::uint32_t forgotten_fingerprints_ = 0;
    boost::unordered_flat_map<std::uint64_t, const whole_message*, already_hashed> latest_by_key_;
    boost::unordered_flat_set<std::uint64_t, already_hashed> earlier_fingerprints_;
    std::size_t used_bytes_ = 0;
};

}  // namespace emskit::reassembly
