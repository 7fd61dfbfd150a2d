#pragma once

#include <chrono>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

#include <boost/unordered/unordered_flat_map.hpp>
#include <sqlite3.h>

#include <emskit/core/bytes.hpp>

#include "core/first_fault.hpp"

namespace emskit::sqlite {

class database;

/// The rows of a running statement.
class rows {
public:
    rows(database& owner, sqlite3_stmt* statement) noexcept : owner_(owner), statement_(statement) {}
    rows(const rows&) = delete;
    rows& operator=(const rows&) = delete;
    ~rows() { sqlite3_reset(statement_); }

    /// Moves to the next row; false at the end, or after any fault.
    bool next();

    [[nodiscard]] std::int64_t number(int column) const noexcept { return sqlite3_column_int64(statement_, column); }
    [[nodiscard]] bytes blob(int column) const;

private:
    database& owner_;
    sqlite3_stmt* statement_;
};

/// A connection with a sticky error: after a fault, statements do nothing and give no rows until `finish`.
class database : private first_fault {
public:
    /// `finish` says whether it opened.
    database(const std::string& path, std::chrono::milliseconds timeout);

    /// Runs a statement, which is prepared once: `sql` must be a constant. Blobs must outlive the rows.
    template <class... Values>
    rows query(std::string_view sql, const Values&... values) {
        sqlite3_stmt* const statement = prepare(sql);
        [[maybe_unused]] int position = 0;
        if (statement != nullptr) (bind(statement, ++position, values), ...);
        return {*this, statement};
    }

    template <class... Values>
    void run(std::string_view sql, const Values&... values) {
        query(sql, values...).next();
    }

    /// The first column of the first row, if there is a row.
    template <class... Values>
    std::optional<std::int64_t> number(std::string_view sql, const Values&... values) {
        rows found = query(sql, values...);
        if (!found.next()) return {};
        return found.number(0);
    }

    /// Runs several statements that are needed only once.
    void run_script(const std::string& sql);

    /// Commits the open transaction, if there is one; or rolls it back, and gives and clears the fault.
    result<void> finish();

    /// Rolls back the open transaction, if there is one, and clears the fault.
    void abandon() noexcept;

    /// By the last statement.
    [[nodiscard]] std::size_t changed_rows() const noexcept;

    using first_fault::ok;
    void refuse(errc code, std::string_view why);

    /// Absolute, with links resolved; empty if the database is not a file.
    [[nodiscard]] std::string file_name() const;

private:
    friend class rows;

    struct closer {
        void operator()(sqlite3* connection) const noexcept { sqlite3_close(connection); }
        void operator()(sqlite3_stmt* statement) const noexcept { sqlite3_finalize(statement); }
    };

    sqlite3_stmt* prepare(std::string_view sql);
    void bind(sqlite3_stmt* statement, int position, std::int64_t value);
    void bind(sqlite3_stmt* statement, int position, byte_view value);
    void check(int status);
    [[nodiscard]] bool in_transaction() const noexcept;

    std::string path_;
    std::unique_ptr<sqlite3, closer> connection_;
    boost::unordered_flat_map<const char*, std::unique_ptr<sqlite3_stmt, closer>> statements_;
};

}  // namespace emskit::sqlite
