#include "reassembly/memory_shard.hpp"

#include <memory>

#include "core/byte_writer.hpp"
#include "reassembly/engine.hpp"
#include "reassembly/footprint.hpp"

namespace emskit::reassembly {
namespace {

/// A bundle triples as it grows, but by no more than this, so that a long one wastes little for each segment.
constexpr std::size_t most_spare_entries = 8;

/// Each segment forgets up to so many stale messages, which is more than it can add.
constexpr std::size_t forgotten_per_segment = 2;

/// A message has an element in one of two tables, and is charged for the larger, which is that of senders.
constexpr std::size_t message_overhead =
    heap_cost(sizeof(memory_shard::pending_message)) +
    whole_blocks(table_cost(sizeof(std::uint64_t) + sizeof(memory_shard::sender_usage)));

/// A node of the list of waits, and an element of its table.
constexpr std::size_t wait_overhead = heap_cost(4 * sizeof(void*)) + whole_blocks(table_cost(2 * sizeof(void*)));

std::size_t cost_of(const memory_shard::pending_message& message) {
    return message_overhead + heap_cost(message.bundle.capacity()) + (message.ambiguous ? wait_overhead : 0);
}

}  // namespace

/// The shard as `engine` sees it, for work on the messages of one sender.
class memory_shard::table {
public:
    table(memory_shard& shard, std::uint64_t sender_hash, moment now, handed_over& out) noexcept
        : shard_(shard), sender_hash_(sender_hash), now_(now), out_(out) {}

    table(memory_shard& shard, const pending_message& message, moment now, handed_over& out) noexcept
        : table(shard, shard.shared_.hash(bundle_view(message.bundle).sender()), now, out) {}

    engine<table> rules() noexcept { return {*this, shard_.shared_.limits, shard_.shared_.hash, now_}; }

    pending_message* find(const bundle_view& arrived) {
        const auto found = shard_.senders_.find(sender_hash_);
        if (found == shard_.senders_.end()) return nullptr;
        sender_ = &found->second;
        if (key_equality{}({arrived.key(), 0}, sender_->oldest)) return sender_->oldest;
        const auto other = shard_.by_key_.find(hashed_key{arrived.key(), shard_.shared_.hash(arrived.key())});
        return other != shard_.by_key_.end() ? *other : nullptr;
    }

    [[nodiscard]] history_match recall(const bundle_view& arrived) const {
        return shard_.finished_.recall(shard_.shared_.hash(arrived.key()), arrived.only_entry(), now_);
    }

    pending_message* insert(bytes bundle, bool has_history, bool ambiguous) {
        auto created = std::make_unique<pending_message>();
        created->bundle = std::move(bundle);
        created->began = now_;
        created->serial = shard_.shared_.next_serial++ & ((std::uint64_t{1} << serial_bits) - 1);
        created->has_history = has_history;
        sender_usage& usage = sender();
        if (usage.messages > 0) shard_.by_key_.insert(created.get());

        pending_message& message = *created.release();
        shard_.queue_for(now_).push_back(message);
        if (usage.messages++ == 0) usage.oldest = &message;
        message.newer = usage.oldest;
        message.older = usage.oldest->older;
        message.newer->older = &message;
        message.older->newer = &message;
        ++shard_.counters_.pending;
        shard_.charge(sender_hash_, usage, 0, cost_of(message));
        try {
            if (ambiguous) start_waiting(message);
        } catch (const std::bad_alloc&) {
            remove(message);
            throw;
        }
        return usage.messages > shard_.shared_.limits.max_per_sender ? usage.oldest : nullptr;
    }

    void extend(pending_message& message, byte_view entries) {
        bytes& bundle = message.bundle;
        const std::size_t needed = bundle.size() + entries.size();
        if (needed > bundle.capacity()) {
            const std::size_t before = cost_of(message);
            const bundle_view held(bundle);
            const std::size_t entry_size = std::max(entries.size(), held.first_entry_size());
            const std::size_t when_whole = held.key().size() + held.total() * entry_size;
            const std::size_t spare = std::min(2 * bundle.size(), most_spare_entries * entry_size);
            bundle.reserve(std::max(needed, std::min(bundle.size() + spare, when_whole)));
            shard_.charge(sender_hash_, sender(), before, cost_of(message));
        }
        append(bundle, entries);
    }

    static void save(const pending_message& /*message*/) noexcept {}

    [[gnu::noinline]] void start_waiting(pending_message& message) {
        stop_waiting(message);
        const std::size_t before = cost_of(message);
        message.ambiguous = true;
        shard_.charge(sender_hash_, sender(), before, cost_of(message));
        std::list<wait> added{{&message, now_}};
        shard_.wait_of_[&message] = added.begin();
        shard_.waits_.splice(shard_.waits_.end(), added);
    }

    [[gnu::noinline]] void stop_waiting(const pending_message& message) {
        const auto found = shard_.wait_of_.find(&message);
        if (found == shard_.wait_of_.end()) return;
        shard_.waits_.erase(found->second);
        shard_.wait_of_.erase(found);
        shrink_if_sparse(shard_.wait_of_);
    }

    stored_message remove(pending_message& message) {
        const std::unique_ptr<pending_message> owned(&message);  // Deleting it takes it out of its queue.
        if (message.ambiguous) stop_waiting(message);
        sender_usage& usage = sender();
        message.older->newer = message.newer;
        message.newer->older = message.older;
        const bool was_oldest = usage.oldest == &message;
        if (was_oldest) usage.oldest = message.newer;
        if (usage.messages > 1) {
            shard_.by_key_.erase(was_oldest ? usage.oldest : &message);
            shrink_if_sparse(shard_.by_key_);
        }
        shard_.charge(sender_hash_, usage, cost_of(message), 0);
        if (--usage.messages == 0) {
            sender_ = nullptr;
            shard_.senders_.erase(sender_hash_);
            shrink_if_sparse(shard_.senders_);
        }
        --shard_.counters_.pending;
        return {.id = message_id{message.serial}, .bundle = std::move(message.bundle)};
    }

    /// As at `max_bytes`, the memory of repeats gives way before any message does.
    void remember(const bundle_view& whole) noexcept {
        if_memory_allows([&] { shard_.finished_.remember(shard_.shared_.hash(whole.key()), whole, now_); });
    }

    void prepare_to_hand_over(std::size_t count) {
        if (out_.capacity() - out_.size() < count) out_.reserve(2 * out_.size() + count);
    }

    void hand_over(stored_message message) {
        count_closure(shard_.counters_, out_.emplace_back(std::move(message)).reason);
    }

    message_id next_id() noexcept { return message_id{shard_.shared_.next_serial++}; }
    void count_repeats(std::size_t count) noexcept { shard_.counters_.repeated += count; }

private:
    sender_usage& sender() {
        if (sender_ == nullptr) sender_ = &shard_.senders_[sender_hash_];
        return *sender_;
    }

    memory_shard& shard_;
    std::uint64_t sender_hash_;
    sender_usage* sender_ = nullptr;  ///< Once it has been looked up.
    moment now_;
    handed_over& out_;
};

std::size_t memory_shard::key_hasher::operator()(const pending_message* message) const noexcept {
    return (*hash)(bundle_view(message->bundle).key());
}

bool memory_shard::key_equality::operator()(const hashed_key& sought, const pending_message* message) const noexcept {
    return as_text(message->bundle).starts_with(as_text(sought.key));
}

memory_shard::memory_shard(shared_state& shared)
    : shared_(shared), by_key_(0, key_hasher{&shared.hash}), finished_(shared.hash, shared.limits) {}

memory_shard::~memory_shard() {
    for (age_queue& queue : by_age_) queue.clear_and_dispose(std::default_delete<pending_message>{});
}

// With the usual steps inline, the bundle's fields are read once. The rare ones are marked `noinline`.
[[gnu::flatten]] void memory_shard::add(const bundle_view& arrived, std::uint64_t sender_hash, moment now,
                                        handed_over& out) {
    if (arrived.total() > 1) finished_.forget_stale(now, forgotten_per_segment);
    table(*this, sender_hash, now, out).rules().add(arrived, shared_.how_long);
}

void memory_shard::close(pending_message& message, closure reason, moment now, handed_over& out) {
    table(*this, message, now, out).rules().close(message, reason);
}

void memory_shard::settle(pending_message& message, patience how_long, moment now, handed_over& out) {
    table(*this, message, now, out).rules().settle(message, how_long);
}

void memory_shard::end_waits(moment now, handed_over& out) {
    for (std::size_t left = std::min(waits_.size(), store::batch_size); left > 0; --left) {
        if (out.size() >= store::batch_size || !wait_is_over(waits_.front().since, now, shared_.limits)) return;
        settle(*waits_.front().message, patience::none, now, out);
    }
}

std::vector<memory_shard::pending_message*> memory_shard::waiting_since(moment since) const {
    std::vector<pending_message*> recent;
    for (const wait& each : waits_ | std::views::reverse) {
        if (each.since < since || recent.size() == store::batch_size) break;
        recent.push_back(each.message);
    }
    return recent;
}

memory_shard::age_queue& memory_shard::queue_for(moment now) noexcept {
    for (age_queue& queue : by_age_) {
        if (queue.empty() || queue.back().began <= now + clock_tolerance) return queue;
    }
    return by_age_.back();
}

memory_shard::pending_message* memory_shard::oldest() noexcept {
    pending_message* found = nullptr;
    for (age_queue& queue : by_age_) {
        if (!queue.empty() && (found == nullptr || queue.front().is_older_than(*found))) found = &queue.front();
    }
    return found;
}

void memory_shard::charge(std::uint64_t sender_hash, sender_usage& sender, std::size_t before, std::size_t after) {
    const auto is_heavy = [&] { return sender.blocks > fair_share(shared_.limits) / heap_block; };
    const bool was_heavy = is_heavy();
    sender.blocks = static_cast<std::uint32_t>(sender.blocks + after / heap_block - before / heap_block);
    counters_.used_bytes = counters_.used_bytes + after - before;
    if (is_heavy() && !was_heavy) if_memory_allows([&] { heavy_senders_.push_back(sender_hash); });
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
