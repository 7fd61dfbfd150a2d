#include "reassembly/sqlite/history_table.hpp"

#include <limits>

namespace emskit::sqlite {
namespace {

/// Roughly what rows take in the file: a finished message beside its fingerprints, an entry of the index with its share
/// of those that wait for the sweep, and a fingerprint of format 1.
constexpr std::int64_t finished_row_cost = 24;
constexpr std::int64_t index_entry_cost = 36;
constexpr std::int64_t format_1_fingerprint_cost = 48;

/// A digest and a time.
constexpr std::size_t stored_print_size = sizeof(std::uint64_t) + sizeof(std::uint32_t);

/// The sweep reads this many entries for each that was orphaned, so at most one in this many points at nothing.
constexpr std::int64_t sweep_pace = 4;

std::uint64_t history_cost(std::int64_t print_octets, std::int64_t index_entries) {
    return static_cast<std::uint64_t>(finished_row_cost + print_octets + index_entries * index_entry_cost);
}

}  // namespace

std::optional<history_table::row> history_table::find(std::uint64_t hash) {
    rows found = file_.query(
        "SELECT completed, note_flags, has_earlier, prints, number FROM finished_index JOIN finished USING (number) "
        "WHERE hash = ?",
        static_cast<std::int64_t>(hash));
    if (!found.next()) return {};
    row message{{reassembly::moment{found.number(0)}, static_cast<std::uint8_t>(found.number(1)), found.number(2) != 0},
                found.number(4)};
    const bytes prints = found.blob(3);
    for (std::size_t at = 0; at + stored_print_size <= prints.size(); at += stored_print_size) {
        message.prints.push_back({boost::endian::load_big_u64(&prints[at]),
                                  boost::endian::load_big_u32(&prints[at + sizeof(std::uint64_t)])});
    }
    return message;
}

reassembly::history_match history_table::recall(const reassembly::bundle_view& arrived) {
    return match_history([&](std::uint64_t hash) { return find(hash); }, hash_, hash_(arrived.key()),
                         arrived.only_entry(), now_, limits_);
}

void history_table::remember(const reassembly::bundle_view& whole) {
    const std::uint64_t key_hash = hash_(whole.key());
    std::int64_t entries = 0;
    const auto index = [&](std::uint64_t hash, std::int64_t number) {
        file_.run("INSERT OR REPLACE INTO finished_index VALUES (?, ?)", static_cast<std::int64_t>(hash), number);
        ++entries;
    };
    const auto earlier = find(key_hash);
    if (earlier) {
        for_each_hash_of_earlier(*earlier, hash_, now_, limits_,
                                 [&](std::uint64_t hash) { index(hash, earlier->number); });
    }
    if (!last_number_) last_number_ = file_.number("SELECT last_finished FROM state").value_or(0);
    index(key_hash, ++*last_number_);

    bytes prints;
    bool stamped = false;
    whole.for_each_segment([&](const reassembly::entry_view& entry, const reassembly::note&) {
        const reassembly::fingerprint print = fingerprint_of(hash_, key_hash, entry);
        append(prints, big_endian(print.digest));
        append(prints, big_endian(print.sent));
        stamped |= print.stamped();
    });
    file_.run("INSERT INTO finished VALUES (?, ?, ?, ?, ?, ?, ?)", *last_number_, now_.count(), stamped,
              whole.note_flags(), earlier.has_value(), entries, prints);
    used_bytes_ += history_cost(std::ssize(prints), entries);
}

bool history_table::forget_earliest(bool only_if_stale) {
    if (forget_in_format_1(only_if_stale)) return true;
    {
        rows earliest = file_.query(
            "SELECT number, completed, stamped, length(prints), index_entries FROM finished ORDER BY number LIMIT 1");
        if (!earliest.next()) return false;
        const reassembly::moment completed{earliest.number(1)};
        if (only_if_stale && !reassembly::is_stale(completed, earliest.number(2) != 0, now_, limits_)) return false;
        last_forgotten_ = earliest.number(0);
        used_bytes_ -= history_cost(earliest.number(3), earliest.number(4));
        orphaned_entries_ += earliest.number(4);
    }
    file_.run("DELETE FROM finished WHERE number = ?", last_forgotten_);
    return true;
}

void history_table::finish() {
    if (last_number_) file_.run("UPDATE state SET last_finished = ?", *last_number_);
    if (orphaned_entries_ > 0) sweep();
}

void history_table::sweep() {
    using hashes = std::numeric_limits<std::int64_t>;
    const std::int64_t from = file_.number("SELECT sweep FROM state").value_or(hashes::min());
    const auto next = file_.number("SELECT hash FROM finished_index WHERE hash >= ? ORDER BY hash LIMIT 1 OFFSET ?",
                                   from, sweep_pace * orphaned_entries_);
    file_.run("DELETE FROM finished_index WHERE hash BETWEEN ? AND ? AND number <= ?", from,
              next.value_or(hashes::max()), last_forgotten_);
    file_.run("UPDATE state SET sweep = ?", next.value_or(hashes::min()));
}

bool history_table::has_format_1_rows() {
    if (!has_format_1_rows_) has_format_1_rows_ = file_.number("SELECT 1 FROM remembered LIMIT 1").has_value();
    return *has_format_1_rows_;
}

bool history_table::is_repeat_in_format_1(const reassembly::bundle_view& arrived) {
    const reassembly::entry_view entry = arrived.only_entry();
    if (arrived.total() == 1 || entry.sent() == reassembly::no_time_stamp || !has_format_1_rows()) return false;
    const auto digest = static_cast<std::int64_t>(hash_(entry.identity(), hash_(arrived.key())));
    const auto completed = file_.number("SELECT completed FROM remembered WHERE fingerprint = ?", digest);
    return completed && !reassembly::too_old(reassembly::moment{*completed}, now_, limits_);
}

bool history_table::forget_in_format_1(bool only_if_stale) {
    if (!has_format_1_rows()) return false;
    const auto completed = file_.number("SELECT completed FROM remembered ORDER BY serial LIMIT 1");
    if (!completed) return false;
    if (only_if_stale && !reassembly::is_stale(reassembly::moment{*completed}, true, now_, limits_)) return false;
    file_.run("DELETE FROM remembered WHERE serial = (SELECT min(serial) FROM remembered)");
    used_bytes_ -= format_1_fingerprint_cost;
    return true;
}

}  // namespace emskit::sqlite
