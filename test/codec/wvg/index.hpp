#pragma once

#include <string>

#include <boost/json.hpp>

#include "codec/wvg/vectors.hpp"

namespace emskit::test {

/// Calls `check(entry, stream)` for each vector that a folder's index lists.
void each_wvg_vector(const std::string& folder, auto check) {
    const boost::json::value index = boost::json::parse(read_file(folder + "index.json"));
    BOOST_TEST_REQUIRE(index.as_array().size() >= 26U);
    for (const boost::json::value& entry : index.as_array()) {
        BOOST_TEST_INFO_SCOPE(entry.at("name"));
        check(entry, read_octets(folder + entry.at("wvg").as_string().c_str()));
    }
}

}  // namespace emskit::test
