#include "reassembly/memory_shard.hpp"

#include <memory>

#include "core/byte_writer.hpp"
#include "reassembly/footprint.hpp"

namespace emskit::reassembly {
namespace {

/// A bundle doubles as it grows, but by no more than this, so that a long one wastes little for each segment.
constexpr std::size_t most_spare_entries = 8;

/// A message has an element in one of two tables, and is charged for the larger, which is that of senders.
constexpr std::size_t message_overhead =
    heap_cost(sizeof(memory_shard::pending_message)) +
    whole_blocks(table_cost(sizeof(std::uint64_t) + sizeof(memory_shard::sender_usage)));

std::size_t cost_of(const memory_shard::pending_message& message) {
    return message_overhead + heap_cost(message.bundle.capacity());
}

}  // namespace

std::size_t memory_shard::key_hasher::operator()(const pending_message* message) const noexcept {
    return (*hash)(bundle_view(message->bundle).key());
}

bool memory_shard::key_equality::operator()(const hashed_key& sought, const pending_message* message) const noexcept {
    return as_text(message->bundle).starts_with(as_text(sought.key));
}

memory_shard::memory_shard(shared_state& shared)
    : shared_(shared), by_key_(0, key_hasher{&shared.hash}), finished_(shared.hash) {}

memory_shard::~memory_shard() { by_age_.clear_and_dispose(std::default_delete<pending_message>{}); }

void memory_shard::add(const bundle_view& arrived, std::uint64_t sender_hash, moment now,
                       std::vector<stored_message>& out) {
    const byte_view segment = arrived.octets();
    if (arrived.total() == 1) {
        out.push_back({message_id{shared_.next_serial++}, closure::complete, bytes(segment.begin(), segment.end())});
        ++counters_.completed;
        return;
    }
    const entry_view entry = arrived.only_entry();
    const std::uint64_t key_hash = shared_.hash(arrived.key());
    forget_expired(now);
    if (finished_.holds(key_hash, entry)) {
        ++counters_.repeated;
        return;
    }
    if (pending_message* const found = find({arrived.key(), key_hash}, sender_hash)) {
        pending_message& message = *found;
        switch (classify(bundle_view(message.bundle), message.began, entry, now, shared_.limits)) {
            case verdict::repeats: ++counters_.repeated; return;
            case verdict::joins: extend(message, entry, sender_hash); return;
            case verdict::completes:
                extend(message, entry, sender_hash);
                finished_.remember(key_hash, bundle_view(message.bundle), now);
                out.push_back(close(message, closure::complete));
                return;
            case verdict::finds_it_expired: out.push_back(close(message, closure::expired)); break;
            case verdict::reuses_its_reference: out.push_back(close(message, closure::reference_reused)); break;
        }
    }
    begin(segment, sender_hash, now, out);
}

memory_shard::pending_message* memory_shard::find(const hashed_key& sought, std::uint64_t sender_hash) const {
    const auto sender = senders_.find(sender_hash);
    if (sender == senders_.end()) return nullptr;
    if (key_equality{}(sought, sender->second.oldest)) return sender->second.oldest;
    const auto found = by_key_.find(sought);
    return found != by_key_.end() ? *found : nullptr;
}

void memory_shard::begin(byte_view segment, std::uint64_t sender_hash, moment now, std::vector<stored_message>& out) {
    auto created = std::make_unique<pending_message>();
    created->bundle.assign(segment.begin(), segment.end());
    created->began = now;
    created->serial = shared_.next_serial++;
    sender_usage& sender = senders_[sender_hash];
    if (sender.messages > 0) by_key_.insert(created.get());

    pending_message& message = *created.release();
    by_age_.push_back(message);
    if (sender.messages++ == 0) sender.oldest = &message;
    message.newer = sender.oldest;
    message.older = sender.oldest->older;
    message.newer->older = &message;
    message.older->newer = &message;
    ++counters_.pending;
    charge(sender_hash, sender, 0, cost_of(message));

    if (sender.messages > shared_.limits.max_per_sender) out.push_back(close(*sender.oldest, closure::sender_limit));
}

void memory_shard::extend(pending_message& message, const entry_view& entry, std::uint64_t sender_hash) {
    bytes& bundle = message.bundle;
    const std::size_t needed = bundle.size() + entry.octets().size();
    if (needed > bundle.capacity()) {
        const std::size_t before = cost_of(message);
        const bundle_view held(bundle);
        const std::size_t when_whole = held.key().size() + held.total() * entry.octets().size();
        const std::size_t spare = std::min(bundle.size(), most_spare_entries * entry.octets().size());
        bundle.reserve(std::max(needed, std::min(bundle.size() + spare, when_whole)));
        charge(sender_hash, senders_.at(sender_hash), before, cost_of(message));
    }
    append(bundle, entry.octets());
}

stored_message memory_shard::close(pending_message& message, closure reason) {
    const std::unique_ptr<pending_message> owned(&message);
    by_age_.erase(by_age_.iterator_to(message));

    const auto found = senders_.find(shared_.hash(bundle_view(message.bundle).sender()));
    auto& [sender_hash, sender] = *found;
    message.older->newer = message.newer;
    message.newer->older = message.older;
    const bool was_oldest = sender.oldest == &message;
    if (was_oldest) sender.oldest = message.newer;
    if (sender.messages > 1) by_key_.erase(was_oldest ? sender.oldest : &message);
    charge(sender_hash, sender, cost_of(message), 0);
    if (--sender.messages == 0) senders_.erase(found);

    --counters_.pending;
    count_closure(counters_, reason);
    shrink_if_sparse(by_key_);
    shrink_if_sparse(senders_);
    return {message_id{message.serial}, reason, std::move(message.bundle)};
}

void memory_shard::charge(std::uint64_t sender_hash, sender_usage& sender, std::size_t before, std::size_t after) {
    const auto is_heavy = [&] { return sender.blocks > fair_share(shared_.limits) / heap_block; };
    const bool was_heavy = is_heavy();
    sender.blocks = static_cast<std::uint32_t>(sender.blocks + after / heap_block - before / heap_block);
    counters_.used_bytes = counters_.used_bytes + after - before;
    if (is_heavy() && !was_heavy) heavy_senders_.push_back(sender_hash);
    if (was_heavy && !is_heavy()) std::erase(heavy_senders_, sender_hash);
}

const memory_shard::sender_usage* memory_shard::heaviest() const {
    const sender_usage* most = nullptr;
    for (const std::uint64_t sender_hash : heavy_senders_) {
        const sender_usage& sender = senders_.at(sender_hash);
        if (sender.messages > 1 && (most == nullptr || sender.blocks > most->blocks)) most = &sender;
    }
    return most;
}

reassembly_counters memory_shard::counters() const noexcept {
    reassembly_counters all = counters_;
    all.used_bytes = used_bytes();
    return all;
}

}  // namespace emskit::reassembly
