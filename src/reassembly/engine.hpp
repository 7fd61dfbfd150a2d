// What happens to a segment, and to a message that must leave, in terms of a table of pending messages. The memory and
// SQLite stores each supply the table. redis/lua/08_pending.lua restates this.
#pragma once

#include <new>

#include "reassembly/history.hpp"
#include "reassembly/resolver.hpp"

namespace emskit::reassembly {

/// A `Table` serves one call to a store. Its messages have a `bundle`, the time that they `began`, whether they are
/// `ambiguous` (see resolver.hpp), and whether their key `has_history`. It offers:
///
///     find(arrived)                            the message with that key, as a pointer or an optional
///     recall(arrived)                          a `history_match`
///     insert(bundle, has_history, ambiguous)   begins a message; gives its sender's oldest if there are now too many
///     extend(message, entries), save(message)  appends to the bundle; writes that back
///     start_waiting(message)                   makes it ambiguous, starts its wait anew, and writes it back
///     stop_waiting(message)
///     remove(message)                          a `stored_message` with its id and bundle
///     remember(whole), hand_over(stored), next_id(), count_repeats(count)
///
/// A table with no transaction to roll back must lose nothing when memory runs out. It also offers
/// `prepare_to_hand_over(count)`, after which `remove`, `remember` and so many calls of `hand_over` cannot fail.
template <class Table>
class engine {
public:
    engine(Table& table, const reassembly_limits& limits, const keyed_hash& hash, moment now) noexcept
        : table_(table), limits_(limits), hash_(hash), now_(now) {}

    /// `arrived` is one segment.
    void add(const bundle_view& arrived, patience how_long = patience::wait) {
        if (arrived.total() == 1) {
            const byte_view octets = arrived.octets();
            return table_.hand_over({table_.next_id(), closure::complete, bytes(octets.begin(), octets.end())});
        }
        const entry_view entry = arrived.only_entry();
        auto message = table_.find(arrived);
        history_match match = !message || message->has_history ? table_.recall(arrived) : history_match{};
        if (match.is_repeat) return table_.count_repeats(1);
        if (message && too_old(message->began, now_, limits_)) {
            match.key_is_known |= message->ambiguous;
            close(*message, closure::expired);
            message = {};
        }
        note remark = note_for(entry, match, !message);
        if (!message) return begin(arrived, remark, match);
        if (message->ambiguous || remark.doubtful) return add_to_log(*message, entry, remark, how_long);

        const bundle_view held(message->bundle);
        switch (classify(held, entry, limits_)) {
            case verdict::repeats: return table_.count_repeats(1);
            case verdict::joins: table_.extend(*message, entry.octets()); return table_.save(*message);
            case verdict::completes: table_.extend(*message, entry.octets()); return close(*message, closure::complete);
            case verdict::reuses_its_reference:
                remark.may_be_mixed =
                    now_ - message->began < limits_.repeat_wait && may_overlap(stamps_of(held), entry, limits_);
                close(*message, closure::reference_reused);
                return begin(arrived, remark, match);
        }
    }

    /// Hands over all that a pending message holds.
    template <class Message>
    [[gnu::noinline, gnu::flatten]] void close(Message& message, closure reason) {
        if (message.ambiguous) {
            auto parts = resolve(bundle_view(message.bundle), patience::none, reason, hash_, limits_);
            if (parts) return replace(message, std::move(*parts));
        }
        prepare_to_hand_over(1);
        stored_message closed = table_.remove(message);
        closed.reason = reason;
        finish(std::move(closed));
    }

    /// Hands over what an ambiguous message is sure to hold, or need not wait for.
    template <class Message>
    void settle(Message& message, patience how_long) {
        if (auto parts = resolve(bundle_view(message.bundle), how_long, {}, hash_, limits_)) {
            replace(message, std::move(*parts));
        } else if (how_long == patience::none) {
            table_.stop_waiting(message);
        }
    }

private:
    void begin(const bundle_view& arrived, const note& remark, const history_match& match) {
        const byte_view start = remark.empty() ? arrived.octets() : arrived.key();
        bytes bundle(start.begin(), start.end());
        if (!remark.empty()) append_segment(bundle, arrived.only_entry(), remark);
        insert(std::move(bundle), match.key_is_known, remark.doubtful);
    }

    void insert(bytes&& bundle, bool has_history, bool ambiguous) {
        if (auto oldest = table_.insert(std::move(bundle), has_history, ambiguous))
            close(*oldest, closure::sender_limit);
    }

    template <class Message>
    [[gnu::noinline]] void add_to_log(Message& message, const entry_view& entry, const note& remark,
                                      patience how_long) {
        bytes entries;
        append_segment(entries, entry, remark);
        table_.extend(message, entries);
        table_.start_waiting(message);
        settle(message, how_long);
    }

    void prepare_to_hand_over(std::size_t count) {
        if constexpr (requires { table_.prepare_to_hand_over(count); }) table_.prepare_to_hand_over(count);
    }

    /// Replaces a log with what it was resolved into.
    template <class Message>
    [[gnu::noinline]] void replace(Message& log, resolution parts) {
        prepare_to_hand_over(parts.messages.size() + (parts.rest.empty() ? 0 : 1));
        table_.remove(log);
        table_.count_repeats(parts.repeats);
        for (stored_message& each : parts.messages) {
            each.id = table_.next_id();
            finish(std::move(each));
        }
        if (parts.rest.empty()) return;
        try {
            // It takes the place of the log that was removed, so its sender has no more messages than before.
            table_.insert(parts.rest, true, true);
        } catch (const std::bad_alloc&) {
            table_.hand_over({table_.next_id(), closure::memory_limit, std::move(parts.rest)});
            throw;
        }
    }

    void finish(stored_message message) {
        if (message.reason == closure::complete) table_.remember(bundle_view(message.bundle));
        table_.hand_over(std::move(message));
    }

    Table& table_;
    const reassembly_limits& limits_;
    const keyed_hash& hash_;
    moment now_;
};

}  // namespace emskit::reassembly
