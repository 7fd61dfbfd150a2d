#include "reassembly/duplicate_filter.hpp"

#include "reassembly/footprint.hpp"

namespace emskit::reassembly {

history_match duplicate_filter::recall(std::uint64_t key_hash, const entry_view& segment, moment now) const {
    const auto find = [&](std::uint64_t hash) -> std::optional<message_view> {
        const auto found = index_.find(hash);
        if (found == index_.end()) return {};
        return view_of(*found->second);
    };
    return match_history(find, hash_, key_hash, segment, now, limits_);
}

void duplicate_filter::remember(std::uint64_t key_hash, const bundle_view& whole, moment now) {
    const auto first_print = static_cast<std::uint32_t>(forgotten_prints_ + prints_.size());
    bool stamped = false;
    std::uint8_t flags = 0;
    std::uint8_t count = 0;
    try {
        whole.for_each_segment([&](const entry_view& entry, const note& remark) {
            stamped |= prints_.emplace_back(fingerprint_of(hash_, key_hash, entry)).stamped();
            flags |= remark.flags();
            ++count;
        });
        messages_.push_back({key_hash, now, first_print, 1, stamped, false, false, flags, count});
    } catch (const std::bad_alloc&) {
        prints_.resize(prints_.size() - count);
        throw;
    }
    record& message = messages_.back();
    used_bytes_ += cost_of(message);
    if (record* const earlier = std::exchange(index_[key_hash], &message)) {
        message.has_earlier = true;
        index_by_segments(*earlier, now);
    }
}

[[gnu::noinline]] void duplicate_filter::index_by_segments(record& message, moment now) {
    used_bytes_ -= cost_of(message);
    message.has_later = true;
    message.index_entries = 0;
    for_each_hash_of_earlier(view_of(message), hash_, now, limits_, [&](std::uint64_t hash) {
        if_memory_allows([&] {
            index_[hash] = &message;
            ++message.index_entries;
        });
    });
    used_bytes_ += cost_of(message);
}

[[gnu::noinline, gnu::flatten]] void duplicate_filter::forget_earliest() {
    const record& message = messages_.front();
    if (message.has_later) {
        for (const fingerprint& print : view_of(message).prints) {
            unindex(print.digest, message);
            if (print.stamped()) unindex(digest_with_stamp(hash_, print), message);
        }
    } else {
        unindex(message.key_hash, message);
    }
    shrink_if_sparse(index_);
    used_bytes_ -= cost_of(message);
    for (unsigned left = message.print_count; left > 0; --left) prints_.pop_front();
    forgotten_prints_ += message.print_count;
    messages_.pop_front();
}

void duplicate_filter::unindex(std::uint64_t hash, const record& message) {
    if (const auto found = index_.find(hash); found != index_.end() && found->second == &message) index_.erase(found);
}

auto duplicate_filter::view_of(const record& message) const -> message_view {
    const auto first = prints_.begin() + (message.first_print - forgotten_prints_);
    return {message.completed, message.note_flags, message.has_earlier, {first, first + message.print_count}};
}

std::size_t duplicate_filter::cost_of(const record& message) noexcept {
    return whole_blocks(sizeof message) + message.print_count * sizeof(fingerprint) +
           message.index_entries * table_cost(sizeof(decltype(index_)::value_type));
}

}  // namespace emskit::reassembly
