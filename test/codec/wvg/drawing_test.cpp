#include <emskit/codec/wvg/drawing.hpp>

#include "codec/wvg/vectors.hpp"
#include "scene/flatten.hpp"
#include "scene/still.hpp"

namespace emskit::wvg {
namespace {

std::vector<scene::shape> shapes_at(const drawing& picture, double seconds) {
    return scene::still(test::must(to_scene(picture)).pages.front().nodes, seconds);
}

bool lies_at(const scene::shape& drawn, scene::point center) {
    return scene::distance(scene::bounds(drawn.geometry).center(), center) < 1e-3;
}

drawing fitted(std::vector<element> elements, color_setting colors = {}) {
    drawing picture{{.colors = std::move(colors), .coordinates = flat_coordinates{.width = 100}}, std::move(elements)};
    fit_header(picture);
    return picture;
}

}  // namespace

BOOST_AUTO_TEST_CASE(a_glyph_built_element_by_element_has_the_expected_bits) {
    drawing letter{{.glyph = glyph_form{.short_header = true}, .coordinates = compact_coordinates{.x = {3}, .y = {3}}}};
    letter.elements.emplace_back(line{.start = {1, 5}, .vertices = {{.to = {3, 1}}, {.to = {5, 5}}}});
    letter.elements.emplace_back(line{.start = {2, 3}, .vertices = {{.to = {4, 3}}}});
    letter.elements.emplace_back(line{.start = {3, 5}});
    fit_header(letter);
    BOOST_TEST(to_hex(test::must(write(letter))) == "60066B36F4E3EEF0");
}

BOOST_AUTO_TEST_CASE(a_fitted_flat_header_has_the_narrowest_fields) {
    const drawing picture = fitted({line{.start = {100, 7}, .vertices = {{.to = {-4, 4}}}}});
    const flat_coordinates expected{.width = 100, .x = {7, 3, 0}, .y = {3, 4, 0}, .shift_bits = 0, .count_bits = 1};
    BOOST_TEST((std::get<flat_coordinates>(picture.header.coordinates) == expected));
}

BOOST_AUTO_TEST_CASE(every_scheme_finds_the_code_of_each_of_its_colours) {
    for (int scheme = 0; scheme <= static_cast<int>(color_scheme::rgb24); ++scheme) {
        const color_setting colors{.scheme = static_cast<color_scheme>(scheme), .palette = {3, 12, 48}};
        for (color_code code = 0; code < 2; ++code) BOOST_TEST(nearest_code(colors, to_color(colors, code)) == code);
    }
    BOOST_TEST(nearest_code({.scheme = color_scheme::web}, {250, 5, 5}) == 125U);
    BOOST_TEST(nearest_code({.scheme = color_scheme::rgb12}, {0x12, 0x35, 0xFE}) == 0x13FU);
}

BOOST_AUTO_TEST_CASE(the_two_escape_pairs_that_wvg_lacks_are_skipped) {
    const auto stream = test::binary(
        "1 0000 1 0 0 1 00000100 1000001 0011011 0001010 0011011 0011011 0011011 1100101 0"
        "00 000  01000000 0 0000 000  1 00 00 00 00 00 00 0  0 0000001  0 0001 0001 1111");
    BOOST_TEST(test::must(read(stream)).header.info->title.value() == "A€");
}

BOOST_AUTO_TEST_CASE(text_is_inked_in_the_line_colour_over_its_fill_a_line_at_a_time) {
    const attributes style{.line_color = 1, .filled = true, .fill_color = 3};
    const text words{.head = {.attributes = style}, .top_left = {10, 20}, .size = 10, .content = "a\nb\rc"};
    const auto drawn = shapes_at(fitted({words}, {.scheme = color_scheme::four}), 0);
    BOOST_TEST_REQUIRE(drawn.size() == 3U);
    BOOST_TEST((drawn[0].fill->color == scene::color{0, 0, 255} && !drawn[0].stroke));
    BOOST_TEST(scene::bounds(drawn[0].geometry).height() == 22, boost::test_tools::tolerance(1e-9));
    BOOST_TEST((drawn[1] == scene::shape{scene::text{"ab", {10, 28}, 10}, scene::fill{{255, 0, 0}}}));
    BOOST_TEST((drawn[2].geometry == scene::geometry{scene::text{"c", {10, 40}, 10}}));
}

BOOST_AUTO_TEST_CASE(simple_animations_blink_bounce_and_spin) {
    const simple_animation blink{.visibility = 0b0101};
    const simple_animation bounce{.long_cycle = true, .motion = {.end = transform{.shift_x = 60}}, .bounce = true};
    const transform pivot{.center_x = 50, .center_y = 50};
    const simple_animation spin{.motion = {pivot, pivot, false, true}};
    const drawing picture = fitted({bounce, line{.start = {10, 10}}, spin, line{.start = {60, 50}}, blink, line{}});
    BOOST_TEST(shapes_at(picture, 0.1).size() == 2U);
    BOOST_TEST(shapes_at(picture, 5.3).size() == 3U);
    BOOST_TEST(lies_at(shapes_at(picture, 1)[0], {70, 10}));
    BOOST_TEST(lies_at(shapes_at(picture, 3.5)[0], {40, 10}));
    BOOST_TEST(lies_at(shapes_at(picture, 0.25)[1], {50, 40}));
}

BOOST_AUTO_TEST_CASE(standard_animations_vanish_hold_repeat_and_bounce) {
    const drawing picture = test::wvg_vector("animation-standard");
    const auto early = shapes_at(picture, 0.375);
    BOOST_TEST_REQUIRE(early.size() == 2U);
    BOOST_TEST((lies_at(early[0], {36.25, 10}) && lies_at(early[1], {10, 60})));

    const auto midway = shapes_at(picture, 1.5);
    BOOST_TEST_REQUIRE(midway.size() == 3U);
    BOOST_TEST(lies_at(midway[0], {45, 22.5}));
    BOOST_TEST((midway[0].fill->color == scene::color{128, 0, 128}));

    const auto late = shapes_at(picture, 1 + 40.95 * 5 / 3);
    BOOST_TEST((lies_at(late.at(0), {10, 10}) && late[0].fill->color == scene::color{0, 0, 255}));
    const auto angle = std::get<scene::rectangle>(late.at(2).geometry).angle;
    BOOST_TEST(std::abs(std::remainder(angle + 90, 180)) < 1e-6);
}

BOOST_AUTO_TEST_CASE(an_animation_of_no_duration_shows_its_end_or_nothing) {
    const motion jump{.end = transform{.shift_y = 30}};
    const drawing picture = fitted({group_start{.shown = false}, line{}, group_end{},
                                    standard_animation{.motion = jump, .start = 100, .then = animation_end::repeat},
                                    standard_animation{.motion = jump}});
    BOOST_TEST(shapes_at(picture, 0).empty());
    BOOST_TEST_REQUIRE(shapes_at(picture, 1).size() == 1U);
    BOOST_TEST(lies_at(shapes_at(picture, 1)[0], {0, 30}));
}

BOOST_AUTO_TEST_CASE(an_extended_element_is_named_in_a_warning) {
    std::vector<warning> warnings;
    test::must(to_scene(fitted({extended{.type = 7}}), {}, warnings));
    BOOST_TEST(to_string(warnings.at(0)) == "extended: an element of type 7 is skipped");
}

}  // namespace emskit::wvg
