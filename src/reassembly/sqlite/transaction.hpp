// One call to the SQLite store, as one write transaction. A "taker" is a consumer: an open store that has been handed
// messages and has yet to confirm them.
#pragma once

#include <emskit/reassembly/sqlite_store.hpp>

#include "reassembly/rules.hpp"
#include "reassembly/sqlite/database.hpp"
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

/// One call to the store: it holds the write lock, and takes effect whole at `commit` or not at all.
class transaction : context {
public:
    transaction(const context& store, instant now);
    transaction(const transaction&) = delete;
    transaction& operator=(const transaction&) = delete;
    ~transaction();

    void add(std::span<const byte_view> segments);
    void take_abandoned();
    void expire();
    void drain();
    void confirm(message_id id);

    result<std::vector<stored_message>> commit();

private:
    struct pending_row {
        std::int64_t serial;
        reassembly::moment began;
        bytes bundle;
    };

    template <class... Values>
    std::optional<pending_row> find_pending(std::string_view sql, const Values&... values);
    std::optional<pending_row> oldest();
    std::optional<pending_row> oldest_of(byte_view sender);

    void add_one(byte_view segment);
    void begin(byte_view segment);
    void extend(pending_row& message, const reassembly::entry_view& entry);
    void close(pending_row message, closure reason);
    void hand_over(std::int64_t serial, closure reason, bytes bundle);
    void charge(byte_view sender, std::int64_t messages, std::int64_t size);
    void make_room();
    void remember(const reassembly::bundle_view& whole);
    bool forget_earliest(bool only_if_expired);

    reassembly::moment now_;
    reassembly_counters counters_;
    reassembly_counters counters_before_;
    std::int64_t serial_ = 0;
    std::vector<stored_message> out_;
};

}  // namespace emskit::sqlite
