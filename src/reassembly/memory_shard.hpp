// One shard of the memory store. Each pending message is in a hash table by key, in a queue by age for expiry, and in
// a ring of its sender's messages for the limits on one sender.
#pragma once

#include <array>
#include <atomic>
#include <list>
#include <vector>

#include <boost/intrusive/list.hpp>
#include <boost/unordered/unordered_flat_map.hpp>
#include <boost/unordered/unordered_flat_set.hpp>

#include "reassembly/duplicate_filter.hpp"
#include "reassembly/memory_store.hpp"
#include "reassembly/resolver.hpp"

namespace emskit::reassembly {

/// What is written by different threads lies this far apart.
constexpr std::size_t cache_line = 64;

/// What the shards of one store have in common.
struct shared_state {
    reassembly_limits limits;
    keyed_hash hash;
    patience how_long;
    /// Orders messages across shards, and gives them their ids.
    alignas(cache_line) std::atomic<std::uint64_t> next_serial;
};

/// The messages of some of the senders. It keeps every limit but `max_bytes`, which needs all shards. Not thread-safe.
class memory_shard {
public:
    static constexpr int serial_bits = 62;

    struct pending_message
        : boost::intrusive::list_base_hook<boost::intrusive::link_mode<boost::intrusive::auto_unlink>> {
        /// A ring of the sender's messages, by age.
        pending_message* older = this;
        pending_message* newer = this;
        bytes bundle;
        moment began{};
        std::uint64_t serial : serial_bits = 0;
        bool ambiguous : 1 = false;
        bool has_history : 1 = false;

        [[nodiscard]] bool is_older_than(const pending_message& other) const noexcept {
            return began != other.began ? began < other.began : serial < other.serial;
        }
    };

    /// What one sender has pending. Kept small, since there may be one for every message.
    struct sender_usage {
        pending_message* oldest = nullptr;
        std::uint32_t messages = 0;
        std::uint32_t blocks = 0;  ///< Of the heap's granularity.
    };

    explicit memory_shard(shared_state& shared);
    memory_shard(const memory_shard&) = delete;
    memory_shard& operator=(const memory_shard&) = delete;
    ~memory_shard();

    /// `arrived` is one segment.
    void add(const bundle_view& arrived, std::uint64_t sender_hash, moment now, handed_over& out);

    void close(pending_message& message, closure reason, moment now, handed_over& out);

    void settle(pending_message& message, patience how_long, moment now, handed_over& out);

    /// Settles the ambiguous messages whose wait is over.
    void end_waits(moment now, handed_over& out);

    /// The ambiguous messages that have been added to since a time: the latest `store::batch_size` of them at most.
    [[nodiscard]] std::vector<pending_message*> waiting_since(moment since) const;

    [[nodiscard]] pending_message* oldest() noexcept;

    /// The sender who holds most in several messages, if that is more than a fair share.
    [[nodiscard]] const sender_usage* heaviest() const;

    [[nodiscard]] duplicate_filter& finished() noexcept { return finished_; }

    [[nodiscard]] std::size_t used_bytes() const noexcept { return counters_.used_bytes + finished_.used_bytes(); }
    [[nodiscard]] reassembly_counters counters() const noexcept;

private:
    class table;

    /// Lets a table be searched without hashing the key again.
    struct hashed_key {
        byte_view key;
        std::uint64_t hash;
    };
    struct key_hasher {
        using is_transparent = void;
        using is_avalanching = void;
        const keyed_hash* hash;
        std::size_t operator()(const hashed_key& sought) const noexcept { return sought.hash; }
        std::size_t operator()(const pending_message* message) const noexcept;
    };
    struct key_equality {
        using is_transparent = void;
        bool operator()(const hashed_key& sought, const pending_message* message) const noexcept;
        bool operator()(const pending_message* a, const pending_message* b) const noexcept { return a == b; }
    };

    struct wait {
        pending_message* message;
        moment since;
    };

    using age_queue = boost::intrusive::list<pending_message, boost::intrusive::constant_time_size<false>>;

    age_queue& queue_for(moment now) noexcept;
    void charge(std::uint64_t sender_hash, sender_usage& sender, std::size_t before, std::size_t after);

    shared_state& shared_;
    reassembly_counters counters_;                   ///< Its bytes are those of pending messages only.
    std::array<age_queue, age_queue_count> by_age_;  ///< They own the messages.
    /// All but the oldest of each sender, which `senders_` finds. Most senders have no other.
    boost::unordered_flat_set<pending_message*, key_hasher, key_equality> by_key_;
    boost::unordered_flat_map<std::uint64_t, sender_usage, already_hashed> senders_;
    std::vector<std::uint64_t> heavy_senders_;  ///< Those over a fair share, who can only be few.
    duplicate_filter finished_;
    std::list<wait> waits_;  ///< Of ambiguous messages, in the order in which they were last added to.
    boost::unordered_flat_map<const pending_message*, std::list<wait>::iterator> wait_of_;
};

}  // namespace emskit::reassembly
