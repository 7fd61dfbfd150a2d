#include <array>
#include <cmath>
#include <limits>
#include <string>

#include <emskit/drawing/attach.hpp>
#include <emskit/drawing/convert.hpp>
#include <emskit/drawing/objects.hpp>

#include "support/support.hpp"

namespace emskit::drawing {
namespace {

using test::must;
using test::refusal;

/// A spiral, which takes more bytes the more closely it is followed.
std::string spiral() {
    std::string points;
    for (int step = 0; step < 240; ++step) {
        const double radius = 4 + step * 0.17 + 4 * std::sin(step * step);
        points += std::to_string(50 + radius * std::cos(step * 0.1)) + ',' +
                  std::to_string(50 + radius * std::sin(step * 0.1)) + ' ';
    }
    return R"(<svg viewBox="0 0 100 100"><polyline fill="none" stroke="black" points=")" + points + R"("/></svg>)";
}

constexpr std::string_view square = R"(<svg viewBox="0 0 8 8"><rect x="2" y="2" width="4" height="4"/></svg>)";

attachment file_of(std::string name, std::string_view contents) {
    return {.name = std::move(name), .contents = {contents.begin(), contents.end()}};
}

BOOST_AUTO_TEST_CASE(a_segment_budget_simplifies_only_what_does_not_fit) {
    BOOST_TEST((must(from_svg(square, {.max_segments = 2})) == must(from_svg(square))));

    message alone{.objects = {must(from_svg(spiral()))}};
    BOOST_TEST_REQUIRE(must(count(alone)).segments > 1);
    alone.objects = {must(from_svg(spiral(), {.max_segments = 1}))};
    BOOST_TEST(must(count(alone)).segments == 1);
}

BOOST_AUTO_TEST_CASE(a_format_with_no_number_needs_a_reserved_type) {
    BOOST_TEST(refusal(from_svg(square, {.format = format::cvg})).code == errc::invalid_argument);
    const object item = must(from_svg(square, {.format = format::cvg, .type = object_type{200}}));
    BOOST_TEST((item.type == object_type{200} && format_of(item) == format::cvg));
    BOOST_TEST(must(to_svg(item)).find("<rect") != std::string::npos);
}

BOOST_AUTO_TEST_CASE(attachments_share_what_the_text_leaves) {
    message content{.text = std::string(100, 'x')};
    const std::array files{file_of("spiral.svg", spiral()), file_of("square.svg", square)};
    const auto outcomes = must(attach_files(content, files, {.max_segments = 2}));
    BOOST_TEST_REQUIRE(outcomes.size() == 2);
    BOOST_TEST(must(count(content)).segments == 2);
    BOOST_TEST(content.objects[outcomes[0].object].data.size() > 100);
}

BOOST_AUTO_TEST_CASE(a_failed_attachment_is_named_and_changes_nothing) {
    const message before{.text = "Hi"};
    message content = before;
    const std::array files{file_of("good.svg", square), file_of("bad.svg", "<svg>")};
    BOOST_TEST(refusal(attach_files(content, files)).field.starts_with("bad.svg"));
    BOOST_TEST((content == before));
}

BOOST_AUTO_TEST_CASE(strokes_need_finite_points) {
    BOOST_TEST(refusal(from_strokes({})).field == "strokes");
    BOOST_TEST(refusal(from_strokes({.strokes = {{{0, std::numeric_limits<double>::quiet_NaN()}}}})).field ==
               "strokes");
    BOOST_TEST(is_glyph(must(from_strokes({.strokes = {{{5, 5}}}}))));
}

BOOST_AUTO_TEST_CASE(a_stream_that_is_in_the_format_already_stays_as_it_is) {
    const bytes stream = must(from_svg(spiral())).data;
    BOOST_TEST((must(convert(stream, format::wvg)).data == stream));
    BOOST_TEST(must(convert(stream, format::wvg, {.max_bytes = 60})).data.size() <= 60);
    BOOST_TEST(refusal(convert(stream, format::wvg, {.page = 1})).field == "page");
}

BOOST_AUTO_TEST_CASE(what_is_no_drawing_has_no_svg) {
    const object chime{.type = object_type::predefined_sound, .data = {0}};
    BOOST_TEST(refusal(to_svg(chime)).code == errc::invalid_argument);
    BOOST_TEST(to_files(chime).empty());
}

}  // namespace
}  // namespace emskit::drawing
