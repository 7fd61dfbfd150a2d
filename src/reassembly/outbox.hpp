// Messages that had left the memory store when memory ran out, before they could be joined and given to the caller.
#pragma once

#include <algorithm>
#include <atomic>
#include <mutex>
#include <ranges>
#include <span>
#include <vector>

#include <emskit/reassembly/store.hpp>

#include "reassembly/bundle.hpp"

namespace emskit::reassembly {

/// It allocates its room in advance, because it is needed just when allocating fails. Thread-safe.
class outbox {
public:
    outbox() { messages_.reserve(spare_room); }

    /// Call this before taking messages out of the store. It throws if there would be no room to keep them.
    void keep_room() {
        if (!is_in_use_.load(std::memory_order_relaxed)) return;
        const std::scoped_lock lock(mutex_);
        if (messages_.capacity() - messages_.size() < spare_room) messages_.reserve(2 * messages_.size() + spare_room);
    }

    /// Takes the messages of a call that failed. An empty bundle marks one that the caller has been given. A message of
    /// one segment is not kept either: it came with that call, so the caller still has it.
    void put(std::span<stored_message> messages) {
        const std::scoped_lock lock(mutex_);
        // The first is the one that failed, so it goes behind the others.
        for (stored_message& each : messages | std::views::reverse) {
            if (each.bundle.empty() || bundle_view(each.bundle).total() == 1) continue;
            messages_.push_back(std::move(each));
            is_in_use_ = true;
        }
    }

    std::vector<stored_message> take(std::size_t most) {
        const std::scoped_lock lock(mutex_);
        const auto end = messages_.begin() + static_cast<std::ptrdiff_t>(std::min(most, messages_.size()));
        std::vector<stored_message> taken(std::move_iterator(messages_.begin()), std::move_iterator{end});
        messages_.erase(messages_.begin(), end);
        is_in_use_ = !messages_.empty();
        return taken;
    }

private:
    /// A whole batch, and as much again for other threads that fail at the same time.
    static constexpr std::size_t spare_room = 2 * store::batch_size;

    std::atomic<bool> is_in_use_ = false;
    std::mutex mutex_;
    std::vector<stored_message> messages_;
};

}  // namespace emskit::reassembly
