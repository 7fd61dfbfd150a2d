#include <fstream>

#include <emskit/reassembly/sqlite_store.hpp>

#include "reassembly/backends.hpp"
#include "reassembly/sample.hpp"
#include "reassembly/sqlite/database.hpp"

namespace emskit::test {
namespace {

using namespace std::chrono_literals;

void run_sql(const std::string& path, const std::string& sql) {
    sqlite::database file(path, 5s);
    file.run_script(sql);
    must(file.finish());
}

void check_refused_untouched(const std::string& path, std::string_view reason) {
    const std::string before = read_file(path);
    const error fault = refusal(open_sqlite_store(path));
    BOOST_TEST(fault.code == errc::incompatible);
    BOOST_TEST(fault.message.find(reason) != std::string::npos, fault);
    BOOST_TEST((read_file(path) == before));
}

BOOST_AUTO_TEST_CASE(sqlite_refuses_a_newer_format_untouched) {
    const std::string path = scratch_path();
    {
        worker inbox(must(open_sqlite_store(path)));
        inbox.put({});
        run_sql(path, "PRAGMA user_version = 3");
        BOOST_TEST(refusal(inbox.add(part{.number = 2}.arrived(), noon)).code == errc::incompatible);
    }
    check_refused_untouched(path, "format version 3");
}

BOOST_AUTO_TEST_CASE(sqlite_refuses_other_files_untouched) {
    const std::string database = scratch_path();
    run_sql(database, "CREATE TABLE customers (name)");
    check_refused_untouched(database, "not a reassembly store");

    const std::string text = scratch_path();
    std::ofstream(text) << std::string(500, 'x');
    check_refused_untouched(text, "not a database");
}

BOOST_AUTO_TEST_CASE(sqlite_names_a_path_that_it_cannot_use) {
    for (const std::string& path : {scratch_path() + "/absent/store.db", std::string(":memory:"), std::string()}) {
        const error fault = refusal(open_sqlite_store(path));
        BOOST_TEST(fault.code == errc::invalid_argument);
        BOOST_TEST(fault.message.starts_with(path));
    }
}

BOOST_AUTO_TEST_CASE(a_locked_sqlite_store_can_be_tried_again) {
    const std::string path = scratch_path();
    worker inbox(must(open_sqlite_store(path, {.durability = {.timeout = 20ms}})));
    inbox.put({.text = "a"});
    const part tail{.number = 2, .text = "b"};
    sqlite::database rival(path, 5s);
    rival.run("BEGIN IMMEDIATE");
    BOOST_TEST(refusal(inbox.add(tail.arrived(), noon)).code == errc::unavailable);
    must(rival.finish());
    BOOST_TEST(inbox.put(tail) == "ab");
}

BOOST_AUTO_TEST_CASE(a_batch_that_sqlite_cannot_finish_leaves_no_trace) {
    const std::string path = scratch_path();
    worker inbox(must(open_sqlite_store(path)));
    run_sql(path, "CREATE TRIGGER broken BEFORE INSERT ON unconfirmed BEGIN SELECT RAISE(FAIL, 'no room'); END");
    const std::array batch{part{.text = "a", .sent = {}}.arrived(),
                           part{.number = 2, .text = "b", .sent = {}}.arrived()};
    BOOST_TEST(refusal(inbox.add(batch, noon)).code == errc::unavailable);
    BOOST_TEST((inbox.counted() == reassembly_counters{}));
    run_sql(path, "DROP TRIGGER broken");
    BOOST_TEST(summary(must(inbox.add(batch, noon))) == "ab");
}

BOOST_AUTO_TEST_CASE(a_damaged_message_is_handed_over_with_a_warning) {
    const std::string path = scratch_path();
    worker(must(open_sqlite_store(path))).put({.total = 1});
    run_sql(path, "UPDATE unconfirmed SET bundle = x'FFFF01'");
    worker heir(must(open_sqlite_store(path)));
    heir.last = must(heir.collect(noon));
    BOOST_TEST(!heir.last.at(0).warnings.empty());
    heir.confirm_last();
    BOOST_TEST(heir.counted().unconfirmed == 0U);
}

BOOST_AUTO_TEST_CASE(the_sqlite_sample_of_format_1_opens) {
    const std::string path = scratch_path();
    std::ofstream(path, std::ios::binary) << read_file(sample_path("format-1.sqlite"));
    check_sample(worker(must(open_sqlite_store(path))));
}

BOOST_AUTO_TEST_CASE(the_sqlite_sample_of_format_2_opens) {
    const std::string path = scratch_path();
    std::ofstream(path, std::ios::binary) << read_file(sample_path("format-2.sqlite"));
    check_format_2_sample(worker(must(open_sqlite_store(path))));
}

BOOST_AUTO_TEST_CASE(the_index_of_a_full_sqlite_store_does_not_grow) {
    const std::string path = scratch_path();
    worker inbox(must(open_sqlite_store(path, {.limits = {.max_bytes = 20'000}, .sync = false})));
    for (unsigned sender = 0; sender < 2000; ++sender) {
        const std::array batch{part{.sender = sender}.arrived(), part{.sender = sender, .number = 2}.arrived()};
        must(inbox.confirm(must(inbox.add(batch, noon))));
    }
    sqlite::database file(path, 5s);
    const auto finished = file.number("SELECT count(*) FROM finished").value();
    BOOST_TEST(finished < 500);
    BOOST_TEST(file.number("SELECT count(*) FROM finished_index").value() < finished * 3 / 2);
}

}  // namespace
}  // namespace emskit::test
