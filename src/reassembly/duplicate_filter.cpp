#include "reassembly/duplicate_filter.hpp"

#include <algorithm>

#include "reassembly/footprint.hpp"

namespace emskit::reassembly {

bool duplicate_filter::holds(std::uint64_t key_hash, const entry_view& segment) const {
    // Messages are forgotten in order, so a key with no latest message has no earlier one either.
    const auto latest = latest_by_key_.find(key_hash);
    if (latest == latest_by_key_.end()) return false;
    const auto digest = fingerprint(hash_, key_hash, segment);
    return digest && (std::ranges::count(fingerprints_of(*latest->second), *digest) > 0 ||
                      earlier_fingerprints_.contains(*digest));
}

void duplicate_filter::remember(std::uint64_t key_hash, const bundle_view& whole, moment now) {
    const auto first = static_cast<std::uint32_t>(forgotten_fingerprints_ + fingerprints_.size());
    std::uint32_t count = 0;
    whole.for_each_entry([&](const entry_view& entry) {
        const auto digest = fingerprint(hash_, key_hash, entry);
        if (!digest) return;
        fingerprints_.push_back(*digest);
        ++count;
    });
    if (count == 0) return;

    messages_.push_back({key_hash, now, first, count});
    const whole_message*& latest = latest_by_key_[key_hash];
    if (latest != nullptr) {
        for (const std::uint64_t digest : fingerprints_of(*latest)) earlier_fingerprints_.insert(digest);
        used_bytes_ = used_bytes_ + size_as_earlier(*latest) - size_as_latest(*latest);
    }
    latest = &messages_.back();
    used_bytes_ += size_as_latest(*latest);
}

void duplicate_filter::forget_earliest() {
    const whole_message& message = messages_.front();
    if (const auto latest = latest_by_key_.find(message.key_hash); latest->second == &message) {
        latest_by_key_.erase(latest);
        shrink_if_sparse(latest_by_key_);
        used_bytes_ -= size_as_latest(message);
    } else {
        for (const std::uint64_t digest : fingerprints_of(message)) earlier_fingerprints_.erase(digest);
        shrink_if_sparse(earlier_fingerprints_);
        used_bytes_ -= size_as_earlier(message);
    }
    for (std::uint32_t left = message.fingerprint_count; left > 0; --left) fingerprints_.pop_front();
    forgotten_fingerprints_ += message.fingerprint_count;
    messages_.pop_front();
}

auto duplicate_filter::fingerprints_of(const whole_message& message) const
    -> std::ranges::subrange<fingerprint_queue::const_iterator> {
    const auto first = fingerprints_.begin() + (message.first_fingerprint - forgotten_fingerprints_);
    return {first, first + message.fingerprint_count};
}

std::size_t duplicate_filter::size_of(const whole_message& message) noexcept {
    return whole_blocks(sizeof message) + whole_blocks(message.fingerprint_count * sizeof(std::uint64_t));
}

std::size_t duplicate_filter::size_as_latest(const whole_message& message) noexcept {
    return size_of(message) + table_cost(sizeof(decltype(latest_by_key_)::value_type));
}

std::size_t duplicate_filter::size_as_earlier(const whole_message& message) noexcept {
    return size_of(message) + message.fingerprint_count * table_cost(sizeof(std::uint64_t));
}

}  // namespace emskit::reassembly
