// What lies over what, and in which colour.
#include "core/sentence.hpp"
#include "image/svg_images.hpp"
#include "support/svg.hpp"

namespace emskit::document {
BOOST_AUTO_TEST_SUITE(document_painting)
using namespace test::svg;

int red_at(const element& root, std::size_t x, std::size_t y) {
    return parse_color(color_at(root, x, y)).value().color.red;
}

BOOST_AUTO_TEST_CASE(paint_order_places_markers_too) {
    const auto square = [](std::string_view order) {
        return parse(
            sentence("<marker id='m' overflow='visible' markerUnits='userSpaceOnUse'><circle r='10' fill='red'/>"
                     "</marker><path d='M20 20H80V80H20z' fill='blue' stroke='lime' stroke-width='6' "
                     "style='marker:url(#m)' paint-order='",
                     order, "'/>"));
    };
    BOOST_TEST(color_at(square("normal"), 25, 25) == "#f00");
    BOOST_TEST(color_at(square("markers"), 25, 25) == "#00f");
    BOOST_TEST(color_at(square("markers"), 14, 20) == "#f00");
    BOOST_TEST(color_at(square("fill markers"), 25, 25) == "#f00");
    BOOST_TEST(color_at(square("fill markers"), 21, 21) == "#0f0");
}

BOOST_AUTO_TEST_CASE(a_gradient_that_fades_out_still_fades) {
    const std::string fade =
        "<linearGradient id='g'><stop stop-color='#fff'/>"
        "<stop offset='1' stop-color='#fff' stop-opacity='0'/></linearGradient>";
    const std::string sheet = "<rect width='100' height='100' fill='url(#g)'/>";
    const element over_black = parse(fade + "<rect width='100' height='100'/>" + sheet);
    const element as_mask =
        parse(fade + "<mask id='m'>" + sheet + "</mask><rect width='100' height='100' mask='url(#m)'/>");
    for (const int x : {3, 30, 60, 96}) {
        BOOST_TEST(std::abs(red_at(over_black, x, 50) - (100 - x) * 255 / 100) < 20, x);
        BOOST_TEST(std::abs(red_at(as_mask, x, 50) - x * 255 / 100) < 32, x);
    }
}

BOOST_AUTO_TEST_CASE(a_shaded_rim_does_not_darken_a_pale_middle) {
    // The shade is the colour of most of what it covers, so it shows only on the pale disc. It is clear there.
    const element head = parse(
        "<circle cx='50' cy='50' r='50' fill='#000'/><circle cx='50' cy='50' r='24' fill='#888'/>"
        "<radialGradient id='g'><stop offset='.6' stop-opacity='0'/><stop offset='.7'/></radialGradient>"
        "<circle cx='50' cy='50' r='50' fill='url(#g)'/>");
    BOOST_TEST(color_at(head, 50, 50) == "#888");
}

BOOST_AUTO_TEST_CASE(a_clipped_gradient_has_the_colour_of_the_part_that_shows) {
    const element glow = parse(
        "<radialGradient id='g'><stop/><stop offset='1' stop-opacity='0'/></radialGradient><clipPath id='c'>"
        "<circle cx='50' cy='50' r='20'/></clipPath><circle cx='50' cy='50' r='400' fill='url(#g)' "
        "clip-path='url(#c)'/>");
    BOOST_TEST(red_at(glow, 50, 50) < 16);
}

BOOST_AUTO_TEST_CASE(a_busy_drawing_shows_through_a_translucent_sheet) {
    std::string dots;
    for (int index = 0; index < 100; ++index) {
        dots += sentence("<circle r='3' cx='", index % 10 * 10 + 5, "' cy='", index / 10 * 10 + 5, "'/>");
    }
    const element veiled = parse(dots + "<rect width='100' height='100' fill='red' opacity='.2'/>");
    BOOST_TEST(color_at(veiled, 45, 45) == "#300");
    BOOST_TEST(color_at(veiled, 50, 50) == "#fcc");
}

BOOST_AUTO_TEST_CASE(a_translucent_line_takes_the_colour_of_each_thing_that_it_crosses) {
    const element chart = parse(
        "<rect x='40' width='30' height='100'/>"
        "<path d='M0 50h100' stroke='#fff' stroke-width='2' opacity='.6'/>");
    BOOST_TEST(color_at(chart, 20, 50) == "#fff");
    BOOST_TEST(color_at(chart, 50, 50) == "#999");
}

BOOST_AUTO_TEST_CASE(a_high_miter_limit_keeps_a_long_tip) {
    const auto wedge = [](int limit) {
        return parse(sentence(
            "<path d='M0 42l60 8-60 8' fill='none' stroke='#000' stroke-width='8' stroke-miterlimit='", limit, "'/>"));
    };
    BOOST_TEST(color_at(wedge(10), 72, 50) == "#000");
    BOOST_TEST(color_at(wedge(7), 72, 50) == "#fff");
}

BOOST_AUTO_TEST_CASE(an_embedded_svg_file_is_drawn_with_its_own_styles) {
    element root = parse(
        "<style>rect{stroke:none}</style><g stroke='lime' stroke-width='9'><image x='50' width='40' height='40' "
        "href='data:image/svg+xml,%3Csvg viewBox=\"0 0 2 2\"%3E%3Ccircle cx=\"1\" cy=\"1\" r=\"1\" fill=\"%23f00\"/%3E"
        "%3C/svg%3E'/></g>");
    image::expand_svg_images(root);
    BOOST_TEST(color_at(root, 70, 20) == "#f00");
    BOOST_TEST(color_at(root, 52, 2) == "#fff");
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace emskit::document
