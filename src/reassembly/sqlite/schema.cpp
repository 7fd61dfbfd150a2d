#include "reassembly/sqlite/schema.hpp"

#include <thread>

#include "core/sentence.hpp"
#include "core/try.hpp"
#include "reassembly/rules.hpp"

namespace emskit::sqlite {
namespace {

constexpr std::int64_t application_id = 0x454D534B;  // "EMSK"

/// A new store is made in format 1 and then converted, so that there is one way to each format.
constexpr std::string_view format_1_tables = R"sql(
CREATE TABLE state (
    pending INTEGER DEFAULT 0, used_bytes INTEGER DEFAULT 0, unconfirmed INTEGER DEFAULT 0,
    completed INTEGER DEFAULT 0, repeated INTEGER DEFAULT 0, expired INTEGER DEFAULT 0,
    evicted INTEGER DEFAULT 0, superseded INTEGER DEFAULT 0, serial INTEGER DEFAULT 0, seed INTEGER);
CREATE TABLE pending (serial INTEGER PRIMARY KEY, key BLOB UNIQUE, sender BLOB, began INTEGER, bundle BLOB);
CREATE INDEX pending_by_sender ON pending (sender);
CREATE TABLE senders (sender BLOB PRIMARY KEY, messages INTEGER, used_bytes INTEGER) WITHOUT ROWID;
CREATE INDEX senders_by_size ON senders (used_bytes) WHERE messages > 1;
CREATE TABLE remembered (serial INTEGER PRIMARY KEY, fingerprint INTEGER UNIQUE, completed INTEGER);
CREATE TABLE unconfirmed (id INTEGER PRIMARY KEY, taker INTEGER, offered INTEGER, closure INTEGER, bundle BLOB);
INSERT INTO state (seed) VALUES (random());
)sql";

/// It rewrites no row. The fingerprints in `remembered` are used until they are forgotten, and no more are added.
constexpr std::string_view format_1_to_2 = R"sql(
ALTER TABLE state ADD COLUMN last_finished INTEGER DEFAULT 0;
ALTER TABLE state ADD COLUMN sweep INTEGER DEFAULT 0;
ALTER TABLE pending ADD COLUMN ambiguous INTEGER DEFAULT 0;
ALTER TABLE pending ADD COLUMN has_history INTEGER DEFAULT 0;
ALTER TABLE pending ADD COLUMN waiting_since INTEGER;
CREATE INDEX pending_by_age ON pending (began);
CREATE INDEX pending_by_wait ON pending (waiting_since) WHERE waiting_since IS NOT NULL;
CREATE INDEX unconfirmed_by_taker ON unconfirmed (taker, offered);
CREATE TABLE finished (number INTEGER PRIMARY KEY, completed INTEGER, stamped INTEGER, note_flags INTEGER,
    has_earlier INTEGER, index_entries INTEGER, prints BLOB);
CREATE TABLE finished_index (hash INTEGER PRIMARY KEY, number INTEGER);
PRAGMA user_version = 2;
)sql";

/// The format of a store, or 0 for a database with nothing in it. Refuses any other database, and a newer format.
std::int64_t format_of(database& file) {
    const auto application = file.number("PRAGMA application_id");
    const std::int64_t version = file.number("PRAGMA user_version").value_or(0);
    if (application == application_id) {
        if (version != 1) check_version(file);
    } else if (application != 0 || version != 0 || file.number("SELECT 1 FROM sqlite_master")) {
        file.refuse(errc::incompatible, "this database is not a reassembly store; name a file of its own");
    }
    return version;
}

/// SQLite does not wait for the lock that changing the journal needs.
result<void> use_write_ahead_log(database& file, std::chrono::milliseconds timeout) {
    constexpr std::chrono::milliseconds pause{10};
    for (auto left = timeout;; left -= pause) {
        file.run("PRAGMA journal_mode = WAL");
        auto outcome = file.finish();
        if (outcome || outcome.error().code != errc::unavailable || left < pause) return outcome;
        std::this_thread::sleep_for(pause);
    }
}

}  // namespace

void check_version(database& file) {
    const auto version = file.number("PRAGMA user_version");
    if (version == reassembly::format_version) return;
    file.refuse(errc::incompatible, sentence("the store has format version ", version.value_or(0),
                                             " and this release knows only up to ", reassembly::format_version));
}

result<std::uint64_t> set_up(database& file, const sqlite_options& options) {
    if (file.ok() && file.file_name().empty()) file.refuse(errc::invalid_argument, "a store needs the name of a file");
    file.run("BEGIN");
    const bool current = format_of(file) == reassembly::format_version;
    EMSKIT_CHECK(file.finish());

    EMSKIT_CHECK(use_write_ahead_log(file, options.durability.timeout));
    file.run_script(options.sync ? "PRAGMA synchronous = FULL" : "PRAGMA synchronous = NORMAL");
    file.run_script("PRAGMA cache_size = -16384");  // KiB: a batch touches a page of each index for every segment.
    if (!current) {
        file.run("BEGIN IMMEDIATE");
        const std::int64_t format = format_of(file);  // Another process may have done the work meanwhile.
        if (format < 1) file.run_script(sentence(format_1_tables, "PRAGMA application_id = ", application_id));
        if (format < 2) file.run_script(std::string(format_1_to_2));
    }
    const auto seed = file.number("SELECT seed FROM state");
    if (!seed) file.refuse(errc::incompatible, "the store has lost its state");
    EMSKIT_CHECK(file.finish());
    return static_cast<std::uint64_t>(*seed);
}

}  // namespace emskit::sqlite
