// What every test file needs.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include <boost/test/unit_test.hpp>

#include <emskit/core/bytes.hpp>
#include <emskit/core/hex.hpp>
#include <emskit/core/result.hpp>

namespace emskit::test {

/// The value of a result; an error ends the test case and is shown.
template <class T>
T must(result<T> outcome) {
    if (!outcome) BOOST_FAIL(to_string(outcome.error()));
    if constexpr (!std::is_void_v<T>) return std::move(*outcome);
}

/// The error of a result; a value ends the test case.
template <class T>
error refusal(const result<T>& outcome) {
    BOOST_TEST_REQUIRE(outcome.has_error(), "the input should have been refused");
    return outcome.error();
}

/// Octets from hex, which may hold spaces.
bytes hex(std::string_view digits);

/// Octets from a string of 0 and 1, which may hold spaces; the last octet is padded with zeros.
bytes binary(std::string_view digits);

std::string read_file(const std::string& path);

/// A path within the outside test data (the `corpus` option, or EMSKIT_CORPUS).
std::string corpus_path(std::string_view relative);

/// The sorted paths of a corpus folder's files that end in `extension`.
std::vector<std::string> corpus_files(std::string_view folder, std::string_view extension);

/// Skips a case when the corpus is absent: `BOOST_AUTO_TEST_CASE(name, *test::needs_corpus())`.
boost::unit_test::precondition needs_corpus();

}  // namespace emskit::test
