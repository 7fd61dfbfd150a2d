#include "core/base64.hpp"

#include "support/support.hpp"

namespace emskit {

BOOST_AUTO_TEST_CASE(base64_matches_the_vectors_of_rfc_4648) {
    const std::string_view plain = "foobar";
    std::size_t size = 0;
    for (const std::string_view coded : {"", "Zg==", "Zm8=", "Zm9v", "Zm9vYg==", "Zm9vYmE=", "Zm9vYmFy"}) {
        BOOST_TEST(to_base64(as_bytes(plain.substr(0, size))) == coded);
        BOOST_TEST(as_text(from_base64(coded).value()) == plain.substr(0, size++));
    }
}

BOOST_AUTO_TEST_CASE(base64_may_be_wrapped_but_holds_nothing_else) {
    BOOST_TEST(to_hex(from_base64(" +/\r\n8 ").value()) == "FBFF");
    BOOST_TEST(!from_base64("Zg%3D"));
    BOOST_TEST(!from_base64("Z=g="));
}

}  // namespace emskit
