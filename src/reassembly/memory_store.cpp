// The memory store: a hash table with lock striping. Each sender belongs to one shard, which has its own lock. Shards
// reserve bytes from the shared limit in large steps, so that most calls write nothing that other threads read.
#include "reassembly/memory_store.hpp"

#include <algorithm>
#include <mutex>

#include "core/random.hpp"
#include "core/try.hpp"
#include "reassembly/memory_shard.hpp"

namespace emskit::reassembly {
namespace {

/// Leaves room for the serial numbers to grow.
std::uint64_t first_serial() { return system_random() % (std::uint64_t{1} << (memory_shard::serial_bits - 1)); }

/// Tries for a while before it sleeps: a shard is held for far less time than it takes to wake a thread.
class adaptive_mutex {
public:
    void lock() {
        constexpr int tries_before_sleeping = 256;
        for (int tries = 0; tries < tries_before_sleeping; ++tries) {
            if (mutex_.try_lock()) return;
        }
        mutex_.lock();
    }
    void unlock() noexcept { mutex_.unlock(); }

private:
    std::mutex mutex_;
};

/// Senders are spread over shards with a lock each. Adding takes one lock, unless the store may be full; all that
/// concerns the whole store takes every lock, so it behaves as if there were one shard.
class memory_store final : public store {
public:
    memory_store(const reassembly_limits& limits, patience how_long)
        : shared_{limits, keyed_hash(system_random()), how_long, first_serial()}, quantum_(limits.max_bytes / quanta) {
        for (auto& part : shards_) part = std::make_unique<shard>(shared_);
    }

    result<std::vector<stored_message>> add(std::span<const byte_view> segments, instant now) override {
        EMSKIT_CHECK(check_segments(segments));
        return handed_over_by([&](handed_over& out) {
            for (const byte_view segment : segments) add_one(bundle_view(segment), to_moment(now), out);
        });
    }

    void add_one(const bundle_view& segment, moment now, handed_over& out) {
        outbox_.keep_room();
        const std::uint64_t sender_hash = shared_.hash(segment.sender());
        // The tables use the hash's highest bits and its lowest octet.
        shard& part = *shards_[(sender_hash >> 8) % shard_count];
        {
            // Another core may have used the shard last, and its lines come sooner together than one by one.
            for (std::size_t at = 0; at < sizeof part; at += cache_line) {
                __builtin_prefetch(reinterpret_cast<const char*>(&part) + at);
            }
            const std::scoped_lock lock(part.mutex);
            part.add(segment, sender_hash, now, out);
            update_reservation(part);
        }
        if (reserved_.load(std::memory_order_relaxed) > shared_.limits.max_bytes) make_room(now, out);
    }

    result<std::vector<stored_message>> collect(instant now) override {
        const all_locks locked(*this);
        const moment time = to_moment(now);
        std::size_t steps = upkeep_steps;
        for (const auto& part : shards_) steps -= part->finished().forget_stale(time, steps);
        return or_else_from_outbox(handed_over_by([&](handed_over& out) {
            // Joining an incomplete message costs several times what adding a segment does, so fewer are given at once.
            close_oldest(closure::expired, upkeep_steps, time, out,
                         [&](moment began) { return too_old(began, time, shared_.limits); });
            for (const auto& part : shards_) part->end_waits(time, out);
            evict(time, out);
        }));
    }

    result<std::vector<stored_message>> flush(instant input_began, instant now) override {
        const all_locks locked(*this);
        return handed_over_by([&](handed_over& out) {
            const moment since = to_moment(input_began);
            for (const auto& [part, message] : waiting_since(since)) {
                part->settle(*message, patience_at_end_of_input(message->began, since), to_moment(now), out);
            }
            evict(to_moment(now), out);
        });
    }

    result<std::vector<stored_message>> drain(instant now) override {
        const all_locks locked(*this);
        return or_else_from_outbox(handed_over_by([&](handed_over& out) {
            close_oldest(closure::drained, batch_size, to_moment(now), out, [](moment) { return true; });
            evict(to_moment(now), out);
        }));
    }

    result<void> confirm(std::span<const message_id> /*ids*/) override { return {}; }

    result<reassembly_counters> counters() override {
        const all_locks locked(*this);
        reassembly_counters sum;
        for (const auto& part : shards_) {
            for (const auto counter : all_counters) sum.*counter += part->counters().*counter;
        }
        return sum;
    }

    [[nodiscard]] bool durable() const noexcept override { return false; }

    [[nodiscard]] outbox& undelivered() noexcept { return outbox_; }

private:
    static constexpr std::size_t shard_count = 16;
    /// Shards reserve room in quanta of `max_bytes`, so that threads seldom write to the shared total.
    static constexpr std::size_t quanta = 4096;

    struct alignas(cache_line) shard : memory_shard {
        using memory_shard::memory_shard;
        std::size_t reserved = 0;  ///< At least what it uses, and at most two quanta more.
        alignas(cache_line) adaptive_mutex mutex;
    };

    /// Holds every lock.
    class all_locks {
    public:
        explicit all_locks(memory_store& owner) : owner_(owner) {
            for (const auto& part : owner_.shards_) part->mutex.lock();
        }
        all_locks(const all_locks&) = delete;
        all_locks& operator=(const all_locks&) = delete;
        ~all_locks() {
            for (const auto& part : owner_.shards_) {
                owner_.update_reservation(*part);
                part->mutex.unlock();
            }
        }

    private:
        memory_store& owner_;
    };

    struct candidate {
        shard* part = nullptr;
        memory_shard::pending_message* message = nullptr;
    };

    /// The messages that `work` hands over. If memory runs out, those so far go to the outbox.
    template <class Work>
    std::vector<stored_message> handed_over_by(Work work) {
        outbox_.keep_room();
        handed_over out;
        try {
            work(out);
            return {std::move_iterator(out.begin()), std::move_iterator(out.end())};
        } catch (const std::bad_alloc&) {
            outbox_.put({out.data(), out.size()});
            throw;
        }
    }

    /// The outbox comes last, so that a message which there is never the memory to join holds up no others.
    std::vector<stored_message> or_else_from_outbox(std::vector<stored_message> messages) {
        return messages.empty() ? outbox_.take(batch_size) : std::move(messages);
    }

    void update_reservation(shard& part) noexcept {
        const std::size_t used = part.used_bytes();
        if (used <= part.reserved && part.reserved - used <= 2 * quantum_) return;
        reserved_ += used + quantum_ - part.reserved;
        part.reserved = used + quantum_;
    }

    [[nodiscard]] std::size_t used_bytes() const noexcept {
        std::size_t sum = 0;
        for (const auto& part : shards_) sum += part->used_bytes();
        return sum;
    }

    [[gnu::noinline]] void make_room(moment now, handed_over& out) {
        const all_locks locked(*this);
        // Forgetting more than the reservations can hide lets the next many segments take one lock again.
        const std::size_t roomy = shared_.limits.max_bytes - 4 * shard_count * quantum_;
        for (std::size_t steps = 0; steps < upkeep_steps && used_bytes() > roomy && forget_earliest(); ++steps) {
        }
        evict(now, out);
    }

    /// Brings the store within `max_bytes`. Every lock must be held.
    void evict(moment now, handed_over& out) {
        while (used_bytes() > shared_.limits.max_bytes) {
            if (forget_earliest()) continue;
            const auto [part, message] = eviction_victim();
            part->close(*message, closure::memory_limit, now, out);
        }
    }

    /// False if no shard remembers a finished message.
    bool forget_earliest() {
        duplicate_filter* earliest = nullptr;
        for (const auto& part : shards_) {
            duplicate_filter& finished = part->finished();
            if (!finished.empty() && (earliest == nullptr || finished.earliest() < earliest->earliest()))
                earliest = &finished;
        }
        if (earliest != nullptr) earliest->forget_earliest();
        return earliest != nullptr;
    }

    [[nodiscard]] candidate oldest() const noexcept {
        candidate found;
        for (const auto& part : shards_) {
            auto* const message = part->oldest();
            if (message == nullptr) continue;
            if (found.message == nullptr || message->is_older_than(*found.message)) found = {part.get(), message};
        }
        return found;
    }

    /// Oldest first, since the shard that a sender falls in differs from run to run.
    [[nodiscard]] std::vector<candidate> waiting_since(moment since) const {
        std::vector<candidate> found;
        for (const auto& part : shards_) {
            for (auto* const message : part->waiting_since(since)) found.push_back({part.get(), message});
        }
        std::ranges::sort(found, [](candidate a, candidate b) { return a.message->is_older_than(*b.message); });
        return found;
    }

    [[nodiscard]] candidate eviction_victim() const {
        candidate found;
        std::uint32_t most = 0;
        for (const auto& part : shards_) {
            const auto* const sender = part->heaviest();
            if (sender == nullptr || sender->blocks <= most) continue;
            most = sender->blocks;
            found = {part.get(), sender->oldest};
        }
        return found.message != nullptr ? found : oldest();
    }

    template <class Due>
    void close_oldest(closure reason, std::size_t most, moment now, handed_over& out, Due is_due) {
        while (out.size() < most) {
            const auto [part, message] = oldest();
            if (message == nullptr || !is_due(message->began)) break;
            part->close(*message, reason, now, out);
        }
    }

    shared_state shared_;
    std::size_t quantum_;
    std::array<std::unique_ptr<shard>, shard_count> shards_;
    outbox outbox_;
    alignas(cache_line) std::atomic<std::size_t> reserved_ = 0;
};

}  // namespace

std::unique_ptr<store> make_memory_store(const reassembly_limits& limits, patience how_long) {
    return std::make_unique<memory_store>(limits, how_long);
}

void add_unchecked(store& in_memory, byte_view segment, instant now, handed_over& out) {
    static_cast<memory_store&>(in_memory).add_one(bundle_view(segment), to_moment(now), out);
}

outbox& outbox_of(store& in_memory) noexcept { return static_cast<memory_store&>(in_memory).undelivered(); }

}  // namespace emskit::reassembly

namespace emskit {

std::unique_ptr<store> make_memory_store(const reassembly_limits& limits) {
    return reassembly::make_memory_store(limits, reassembly::patience::wait);
}

}  // namespace emskit
