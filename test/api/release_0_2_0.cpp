// A program written against release 0.2.0, for what that release added. It is never edited once that is out.
#include <boost/test/unit_test.hpp>

#include <emskit/core/lifetime.hpp>
#include <emskit/drawing/limits.hpp>
#include <emskit/json/message.hpp>
#include <emskit/tpdu/receipt.hpp>

BOOST_AUTO_TEST_SUITE(release_0_2)

BOOST_AUTO_TEST_CASE(messages_as_json) {
    const emskit::message content = emskit::message_from_json(R"({"text":"Hi"})").value();
    BOOST_TEST(emskit::message_to_json(content) == R"({"text":"Hi","formats":[],"objects":[]})");
    BOOST_TEST(emskit::message_to_json(emskit::received_message{}).starts_with(R"({"type":"deliver")"));
}

BOOST_AUTO_TEST_CASE(drawings_share_the_limits) {
    const emskit::object drawing{.type = emskit::object_type::drawing};
    const std::vector<emskit::object> objects{drawing, {.type = emskit::object_type::vcard}, drawing};
    BOOST_TEST(emskit::drawing::shared_among(objects, {.max_points = 100}).max_points == 50U);
    BOOST_TEST(emskit::drawing::shared_among({}, {.max_points = 100}).max_points == 100U);
}

BOOST_AUTO_TEST_SUITE_END()
