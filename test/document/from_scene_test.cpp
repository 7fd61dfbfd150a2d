#include <emskit/document/sanitize.hpp>

#include "document/markup.hpp"
#include "support/svg.hpp"

namespace emskit::document {
BOOST_AUTO_TEST_SUITE(document_from_scene)

scene::picture holding(scene::node drawn) {
    return {.width = 100, .height = 50, .pages = {{.nodes = {std::move(drawn)}}}};
}

BOOST_AUTO_TEST_CASE(a_shape_is_written_as_the_plainest_element) {
    using namespace scene;
    const std::vector<std::pair<geometry, std::string>> shapes{
        {ellipse{{5, 6}, 4, 4}, R"(<circle cx="5" cy="6" r="2")"},
        {ellipse{{5, 6}, 4, 2, 30}, R"~(<ellipse cx="5" cy="6" rx="2" ry="1" transform="rotate(30 5,6)")~"},
        {rectangle{{5, 6}, 4, 2, 0.5}, R"(<rect x="3" y="5" width="4" height="2" rx=".5")"},
        {path{{{{1, 2}, {line_to{{3, 4}}}}}}, R"(<line x1="1" y1="2" x2="3" y2="4")"},
        {path{{{{1, 2}, {line_to{{3, 4}}, line_to{{5, 2}}}, true}}}, R"(<polygon points="1,2 3,4 5,2")"},
        {path{{{{0, 9}, {arc_to{0.25, {8, 9}}}}}}, R"(<path d="M0 9A5 5 0 0 1 8 9")"},
    };
    for (const auto& [outline, start] : shapes) {
        const element root = test::must(from_scene(holding(shape{outline, fill{white}})));
        BOOST_TEST(root.find("viewBox").value() == "0 0 100 50");
        BOOST_TEST(to_markup(root.children.at(0)) == start + R"( fill="#fff"/>)");
    }
}

BOOST_AUTO_TEST_CASE(hostile_text_stays_text) {
    const std::string hostile = "</text></title><script>alert(\"&amp;\")</script>]]><!--";
    scene::picture picture = holding(scene::shape{scene::text{hostile, {1, 9}, 8}, scene::fill{}});
    picture.title = picture.author = hostile;
    const std::string svg = image::write_svg(test::must(from_scene(picture)));
    BOOST_TEST(svg.find("<script") == std::string::npos);
    BOOST_TEST((test::must(to_scene(test::must(image::read_svg(svg)))) == picture));
}

BOOST_AUTO_TEST_CASE(an_animation_comes_back_from_smil_and_needs_no_sanitising) {
    using namespace scene;
    const animation slide{track<pose>{{0, {}}, {1, {.shift = {80, 0}}}}, 0, 2, ending::repeat};
    const animation redden{track<tint>{{0, {.fill = black}}, {1, {.fill = color{255, 0, 0}}}}, 0, 5, ending::hold};
    element root = test::must(from_scene(holding(group{{shape{ellipse{{10, 25}, 10, 10}, fill{}}}, {slide, redden}})));
    std::vector<warning> warnings;
    sanitize(root, warnings);
    BOOST_TEST(warnings.empty());
    BOOST_TEST(test::svg::color_at(root, 10, 25, 0) == "#000");
    BOOST_TEST(test::svg::color_at(root, 10, 25, 3) == "#fff");
    BOOST_TEST(test::svg::color_at(root, 50, 25, 3) == "#900");
}

BOOST_AUTO_TEST_CASE(a_missing_page_or_a_picture_with_no_area_is_refused) {
    BOOST_TEST(test::refusal(from_scene(holding(scene::group{}), 1)).field == "page");
    BOOST_TEST(test::refusal(from_scene({.pages = {{}}})).field == "picture");
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace emskit::document
