// The SQLite store's history of finished messages. history.hpp explains the index.
//
// Hashes are random, so each change to the index writes a page of its own, and those pages are most of what the history
// costs. So forgetting a message leaves its index entries where they are, pointing at nothing. A sweep then clears them
// in order of hash, many to a page.
#pragma once

#include <vector>

#include "reassembly/history.hpp"
#include "reassembly/sqlite/database.hpp"

namespace emskit::sqlite {

/// It lives for one transaction, and keeps `used_bytes` up to date.
class history_table {
public:
    history_table(database& file, const reassembly::keyed_hash& hash, const reassembly_limits& limits,
                  reassembly::moment now, std::uint64_t& used_bytes) noexcept
        : file_(file), hash_(hash), limits_(limits), now_(now), used_bytes_(used_bytes) {}

    reassembly::history_match recall(const reassembly::bundle_view& arrived);

    /// Looks among the fingerprints that a store of format 1 had, for as long as any are left.
    bool is_repeat_in_format_1(const reassembly::bundle_view& arrived);

    void remember(const reassembly::bundle_view& whole);

    /// False if there is nothing to forget.
    bool forget_earliest(bool only_if_stale);

    /// The last call.
    void finish();

private:
    struct row : reassembly::finished_message<std::vector<reassembly::fingerprint>> {
        std::int64_t number;
    };

    std::optional<row> find(std::uint64_t hash);
    bool has_format_1_rows();
    bool forget_in_format_1(bool only_if_stale);
    void sweep();

    database& file_;
    const reassembly::keyed_hash& hash_;
    const reassembly_limits& limits_;
    reassembly::moment now_;
    std::uint64_t& used_bytes_;
    std::optional<bool> has_format_1_rows_;
    std::optional<std::int64_t> last_number_;  ///< Once a message has been remembered.
    std::int64_t last_forgotten_ = 0;
    std::int64_t orphaned_entries_ = 0;  ///< Of the index, by this transaction.
};

}  // namespace emskit::sqlite
