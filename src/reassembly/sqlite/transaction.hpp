// One call to the SQLite store, as one write transaction. A "taker" is a consumer: an open store that has been handed
// messages and has yet to confirm them.
#pragma once

#include <emskit/reassembly/sqlite_store.hpp>

#include "reassembly/engine.hpp"
#include "reassembly/sqlite/history_table.hpp"
#include "reassembly/sqlite/liveness.hpp"

namespace emskit::sqlite {

/// What a store keeps from one transaction to the next.
struct context {
    database& file;
    const liveness& takers;
    const sqlite_options& options;
    const reassembly::keyed_hash& hash;
};

/// The counters of the `state` table.
reassembly_counters read_counters(database& file);

/// It holds the write lock, and takes effect whole at `commit` or not at all.
class transaction : context {
public:
    transaction(const context& store, instant now);
    transaction(const transaction&) = delete;
    transaction& operator=(const transaction&) = delete;
    ~transaction();

    void add(std::span<const byte_view> segments);
    void collect();
    void flush(reassembly::moment since);
    void drain();
    void confirm(message_id id);

    result<std::vector<stored_message>> commit();

private:
    friend class reassembly::engine<transaction>;

    struct pending_row {
        std::int64_t serial;
        reassembly::moment began;
        bytes bundle;
        bool ambiguous;
        bool has_history;
    };

    // The table that `engine` works on.
    std::optional<pending_row> find(const reassembly::bundle_view& arrived);
    reassembly::history_match recall(const reassembly::bundle_view& arrived) { return history_.recall(arrived); }
    std::optional<pending_row> insert(const bytes& bundle, bool has_history, bool ambiguous);
    void extend(pending_row& message, byte_view entries);
    void save(const pending_row& message);
    void start_waiting(pending_row& message);
    void stop_waiting(const pending_row& message);
    stored_message remove(pending_row& message);
    void remember(const reassembly::bundle_view& whole) { history_.remember(whole); }
    void hand_over(stored_message message);
    message_id next_id() noexcept { return static_cast<message_id>(++serial_); }
    void count_repeats(std::size_t count) noexcept { counters_.repeated += count; }

    template <class... Values>
    std::optional<pending_row> find_pending(std::string_view sql, const Values&... values);
    std::optional<pending_row> oldest();

    void charge(byte_view sender, std::int64_t messages, std::int64_t size);
    bool free_some();
    void shrink();
    void forget_stale(std::size_t most);
    void take_abandoned();
    void end_waits();
    [[nodiscard]] bool has_room_to_hand_over() const noexcept { return out_.size() < store::batch_size; }

    reassembly::moment now_;
    reassembly_counters counters_;
    reassembly_counters counters_before_;
    std::int64_t serial_ = 0;
    std::vector<stored_message> out_;
    history_table history_;
    reassembly::engine<transaction> rules_;
};

}  // namespace emskit::sqlite
