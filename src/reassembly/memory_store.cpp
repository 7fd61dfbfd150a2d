#include "reassembly/memory_store.hpp"

#include <mutex>

#include "core/random.hpp"
#include "core/try.hpp"
#include "reassembly/memory_shard.hpp"

namespace emskit::reassembly {
namespace {

/// Tries for a while before it sleeps: a shard is held for far less time than it takes to wake a thread.
class brief_mutex {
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
    explicit memory_store(const reassembly_limits& limits)
        : commons_{limits, keyed_hash(system_random()), system_random() / 2}, grain_(limits.max_bytes / grains) {
        for (auto& part : shards_) part = std::make_unique<shard>(commons_);
    }

    result<std::vector<stored_message>> add(std::span<const byte_view> segments, instant now) override {
        EMSKIT_CHECK(check_segments(segments));
        std::vector<stored_message> out;
        for (const byte_view segment : segments) add_one(bundle_view(segment), to_moment(now), out);
        return out;
    }

    void add_one(const bundle_view& segment, moment now, std::vector<stored_message>& out) {
        const std::uint64_t sender_hash = commons_.hash(segment.sender());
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
        if (reserved_.load(std::memory_order_relaxed) > commons_.limits.max_bytes) make_room(out);
    }

    result<std::vector<stored_message>> collect(instant now) override {
        const whole_store locked(*this);
        for (const auto& part : shards_) part->forget_expired(to_moment(now));
        return close_oldest(closure::expired,
                            [&](moment began) { return too_old(began, to_moment(now), commons_.limits); });
    }

    result<std::vector<stored_message>> drain(instant /*now*/) override {
        const whole_store locked(*this);
        return close_oldest(closure::drained, [](moment) { return true; });
    }

    result<void> confirm(std::span<const message_id> /*ids*/) override { return {}; }

    result<reassembly_counters> counters() override {
        const whole_store locked(*this);
        reassembly_counters sum;
        for (const auto& part : shards_) {
            for (const auto counter : all_counters) sum.*counter += part->counters().*counter;
        }
        return sum;
    }

    [[nodiscard]] bool durable() const noexcept override { return false; }

private:
    static constexpr std::size_t shard_count = 16;
    /// Shards reserve room in grains of `max_bytes`, so that threads seldom write to the shared total.
    static constexpr std::size_t grains = 4096;

    struct alignas(cache_line) shard : memory_shard {
        using memory_shard::memory_shard;
        std::size_t reserved = 0;  ///< At least what it uses, and at most two grains more.
        alignas(cache_line) brief_mutex mutex;
    };

    /// Holds every lock.
    class whole_store {
    public:
        explicit whole_store(memory_store& owner) : owner_(owner) {
            for (const auto& part : owner_.shards_) part->mutex.lock();
        }
        whole_store(const whole_store&) = delete;
        whole_store& operator=(const whole_store&) = delete;
        ~whole_store() {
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

    void update_reservation(shard& part) noexcept {
        const std::size_t used = part.used_bytes();
        if (used <= part.reserved && part.reserved - used <= 2 * grain_) return;
        reserved_ += used + grain_ - part.reserved;
        part.reserved = used + grain_;
    }

    [[nodiscard]] std::size_t used_bytes() const noexcept {
        std::size_t sum = 0;
        for (const auto& part : shards_) sum += part->used_bytes();
        return sum;
    }

    void make_room(std::vector<stored_message>& out) {
        const whole_store locked(*this);
        // Forgetting more than the reservations can hide lets the next many segments take one lock again.
        const std::size_t roomy = commons_.limits.max_bytes - 4 * shard_count * grain_;
        while (used_bytes() > roomy) {
            recollection* const finished = with_earliest_memory();
            if (finished == nullptr) break;
            finished->forget_earliest();
        }
        while (used_bytes() > commons_.limits.max_bytes) {
            const auto [part, message] = first_to_give_way();
            out.push_back(part->close(*message, closure::memory_limit));
        }
    }

    [[nodiscard]] recollection* with_earliest_memory() const noexcept {
        recollection* earliest = nullptr;
        for (const auto& part : shards_) {
            recollection& finished = part->finished();
            if (!finished.empty() && (earliest == nullptr || finished.earliest() < earliest->earliest()))
                earliest = &finished;
        }
        return earliest;
    }

    [[nodiscard]] candidate oldest() const noexcept {
        candidate found;
        for (const auto& part : shards_) {
            auto* const message = part->oldest();
            if (message == nullptr) continue;
            if (found.message == nullptr || message->serial < found.message->serial) found = {part.get(), message};
        }
        return found;
    }

    [[nodiscard]] candidate first_to_give_way() const {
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
    std::vector<stored_message> close_oldest(closure reason, Due is_due) {
        std::vector<stored_message> out;
        while (out.size() < batch_size) {
            const auto [part, message] = oldest();
            if (message == nullptr || !is_due(message->began)) break;
            out.push_back(part->close(*message, reason));
        }
        return out;
    }

    memory_commons commons_;
    std::size_t grain_;
    std::array<std::unique_ptr<shard>, shard_count> shards_;
    alignas(cache_line) std::atomic<std::size_t> reserved_ = 0;
};

}  // namespace

void add_unchecked(store& in_memory, byte_view segment, instant now, std::vector<stored_message>& out) {
    static_cast<memory_store&>(in_memory).add_one(bundle_view(segment), to_moment(now), out);
}

}  // namespace emskit::reassembly

namespace emskit {

std::unique_ptr<store> make_memory_store(const reassembly_limits& limits) {
    return std::make_unique<reassembly::memory_store>(limits);
}

}  // namespace emskit
