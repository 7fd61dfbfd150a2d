#include "reassembly/sqlite/database.hpp"

#include <algorithm>
#include <limits>

#include "core/sentence.hpp"

namespace emskit::sqlite {
namespace {

errc kind_of(int status) {
    switch (status) {
        case SQLITE_CANTOPEN:
        case SQLITE_PERM:
        case SQLITE_READONLY: return errc::invalid_argument;
        case SQLITE_NOTADB:
        case SQLITE_CORRUPT:
        case SQLITE_ERROR: return errc::incompatible;
        default: return errc::unavailable;
    }
}

}  // namespace

bool rows::next() {
    if (!owner_.ok()) return false;
    const int status = sqlite3_step(statement_);
    owner_.check(status);
    return status == SQLITE_ROW;
}

bytes rows::blob(int column) const {
    const auto* const first = static_cast<const std::uint8_t*>(sqlite3_column_blob(statement_, column));
    return {first, first + sqlite3_column_bytes(statement_, column)};
}

database::database(const std::string& path, std::chrono::milliseconds timeout) : path_(path) {
    sqlite3* opened = nullptr;
    const int status = sqlite3_open_v2(path.c_str(), &opened,
                                       SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE | SQLITE_OPEN_NOMUTEX, nullptr);
    connection_.reset(opened);
    check(status);
    const auto patience = std::min<std::int64_t>(timeout.count(), std::numeric_limits<int>::max());
    if (ok()) sqlite3_busy_timeout(opened, static_cast<int>(patience));
}

void database::run_script(const std::string& sql) {
    if (ok()) check(sqlite3_exec(connection_.get(), sql.c_str(), nullptr, nullptr, nullptr));
}

bool database::in_transaction() const noexcept { return connection_ && sqlite3_get_autocommit(connection_.get()) == 0; }

result<void> database::finish() {
    if (in_transaction()) run("COMMIT");
    auto outcome = status();
    abandon();
    return outcome;
}

void database::abandon() noexcept {
    if (in_transaction()) sqlite3_exec(connection_.get(), "ROLLBACK", nullptr, nullptr, nullptr);
    static_cast<first_fault&>(*this) = {};
}

std::size_t database::changed_rows() const noexcept {
    return static_cast<std::size_t>(sqlite3_changes(connection_.get()));
}

void database::refuse(errc code, std::string_view why) { fail({code, "SQLite store", sentence(path_, ": ", why)}); }

std::string database::file_name() const {
    const char* const name = sqlite3_db_filename(connection_.get(), "main");
    return name == nullptr ? "" : name;
}

sqlite3_stmt* database::prepare(std::string_view sql) {
    if (!ok()) return nullptr;
    auto& statement = statements_[sql.data()];
    if (!statement) {
        sqlite3_stmt* prepared = nullptr;
        check(sqlite3_prepare_v2(connection_.get(), sql.data(), static_cast<int>(sql.size()), &prepared, nullptr));
        statement.reset(prepared);
    }
    return statement.get();
}

void database::bind(sqlite3_stmt* statement, int position, std::int64_t value) {
    check(sqlite3_bind_int64(statement, position, value));
}

void database::bind(sqlite3_stmt* statement, int position, byte_view value) {
    // A null pointer would bind NULL, not an empty blob.
    const char* const first = value.empty() ? "" : as_text(value).data();
    check(sqlite3_bind_blob64(statement, position, first, value.size(), SQLITE_STATIC));
}

void database::check(int status) {
    if (status == SQLITE_OK || status == SQLITE_ROW || status == SQLITE_DONE) return;
    refuse(kind_of(status), sqlite3_errmsg(connection_.get()));
}

}  // namespace emskit::sqlite
