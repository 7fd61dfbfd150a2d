#include <emskit/core/error.hpp>

#include "support/support.hpp"

using namespace emskit;

BOOST_AUTO_TEST_CASE(an_error_names_its_field_and_offset) {
    BOOST_TEST(to_string(error{errc::malformed, "TP-UDL", "too long", 18}) == "TP-UDL at octet 18: too long");
    BOOST_TEST(to_string(error{errc::malformed, "", "no such type", 5, offset_unit::bit}) == "at bit 5: no such type");
}

BOOST_AUTO_TEST_CASE(value_throws_the_error_that_it_holds) {
    BOOST_CHECK_EXCEPTION(from_hex("zz").value(), bad_result,
                          [](const bad_result& thrown) { return thrown.cause().field == "hex"; });
}

BOOST_AUTO_TEST_CASE(warnings_are_not_repeated_and_stop_growing) {
    std::vector<warning> list;
    const warning_sink sink = list;
    sink.add({errc::malformed, "a", "b"});
    sink.add({errc::malformed, "a", "b"});
    BOOST_TEST(list.size() == 1U);
    for (std::size_t at = 0; at < 1000; ++at) sink.add({errc::malformed, "a", "b", at});
    BOOST_TEST(list.size() == warning_sink::capacity);
    BOOST_TEST(list.back().code == errc::limit_exceeded);
}
