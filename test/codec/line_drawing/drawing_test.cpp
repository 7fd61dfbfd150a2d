#include <emskit/codec/line_drawing.hpp>

#include "codec/pen/checks.hpp"
#include "streams.hpp"

using namespace emskit;
using namespace emskit::test;

namespace {

scene::picture picture_of(const std::string& bits) { return must(to_scene(must(line_drawing::read(binary(bits))))); }

double filled_area(const scene::shape& drawn) {
    double area = 0;
    for (const auto& ring : scene::to_path(drawn.geometry).contours) area += signed_area(flattened(ring, 0.01));
    return std::abs(area);
}

}  // namespace

BOOST_AUTO_TEST_CASE(each_shape_has_its_size_and_place) {
    // Each is at (7,7), and its box is given in grid gaps from there.
    const std::vector<std::pair<std::string, std::vector<double>>> cases{
        {"000 0111 0111 1111", {-7.5, -7.5, 7.5, 7.5}},
        {"001 0111 0111 0100 0010 10000", {-1, -2, 1, 2}},
        {"010 0111 0111 0 0010 01000", {-1.414, -1.414, 1.414, 1.414}},
        {"100 0111 0111 000 0100", {-2, 0, 2, 0}},
        {"100 0111 0111 001 0100", {-1.732, -2, 1.732, 1}},
        {"101 0111 0111 010 00 0100", {-1.414, -1.414, 1.414, 1.414}},
        {"111 0111 0111 0100 0010 0000 0000", {0, 0, 4, 2}}};
    for (auto [bits, box] : cases) {
        for (double& edge : box) edge = 180 + edge * gap;
        BOOST_TEST(near(box_of(shapes_of(picture_of(mono_header() + "01 0" + bits)).at(0)), box, 0.4), bits);
    }
}

BOOST_AUTO_TEST_CASE(a_single_measure_counts_the_lines_of_the_shorter_side) {
    const std::string portrait = "00 0 1 1 01 0 00 000  01 00 0000 00 0  00 00 0000 00 0  0000 0000";
    BOOST_TEST(
        near(box_of(shapes_of(picture_of(portrait + "01 0 000 01111 0111 01010")).at(0)), {120, 180, 240, 300}, 0.2));
}

BOOST_AUTO_TEST_CASE(a_redefined_size_counts_its_own_steps) {
    const auto shapes = shapes_of(picture_of(mono_header("1000 0000") + "01 1 011 0 0 000 0111 0111 100"));
    BOOST_TEST(near(box_of(shapes.at(0)), {165, 165, 195, 195}, 0.1));
}

BOOST_AUTO_TEST_CASE(steps_may_leave_the_grid) {
    const auto shapes = shapes_of(picture_of(mono_header("0011 0000") + "1 0 0 0001 1110 100 011 111"));
    BOOST_TEST(near(nodes_of(shapes.at(0)), {gap, 0, -2 * gap, -3 * gap}));
}

BOOST_AUTO_TEST_CASE(custom_palettes_colour_the_lines) {
    const std::string axes = "00 00 0000 00 0  00 00 0000 00 0  0000 0000";
    const auto mono = shapes_of(picture_of("00 1 110100 0 000" + axes + dot_bits));
    BOOST_TEST((mono.at(0).stroke->color == scene::color{255, 85, 0}));
    const auto indexed =
        shapes_of(picture_of("10 1 110000 001100 000011 101010 0 000" + axes + dot_bits + "01 1 1 11 110 0001 0001"));
    BOOST_TEST(
        (indexed.at(0).stroke->color == scene::black && indexed.at(1).stroke->color == scene::color{170, 170, 170}));
}

BOOST_AUTO_TEST_CASE(line_types_give_dashes_dots_and_arrowheads) {
    const auto typed = [](const char* type) {
        return shapes_of(picture_of(sentence(mono_header("0011 0100"), "0 1 ", type, " 0000 0111 0111 0111 1111")));
    };
    BOOST_TEST(near(typed("01").at(0).stroke->dashes, {14.4, 14.4}));
    BOOST_TEST(near(typed("10").at(0).stroke->dashes, {0, 9}));
    BOOST_TEST(near(box_of(typed("11").at(1)), {162, 172.8, 180, 187.2}));
}

BOOST_AUTO_TEST_CASE(a_shadow_falls_right_and_down_even_when_reused_upside_down) {
    const auto shapes = shapes_of(picture_of(mono_header("0001 0001") + "00 0 1 1 0000 0111 0111 0111 1111" +
                                             "10 00000000 0111 0000 1 1 10000 0 0 0"));
    BOOST_TEST_REQUIRE(shapes.size() == 4U);
    BOOST_TEST((shapes[2].stroke->color == scene::color{170, 170, 170}));
    BOOST_TEST(near(nodes_of(shapes[2]), {187.2, 367.2, 7.2, 367.2}));
    BOOST_TEST(near(nodes_of(shapes[3]), {180, 360, 0, 360}));
}

BOOST_AUTO_TEST_CASE(no_line_and_no_fill_or_a_scale_of_zero_draws_nothing) {
    BOOST_TEST(shapes_of(picture_of(mono_header("0000 1000") + "01 1 00 000 0111 0111 0100")).empty());
    BOOST_TEST(shapes_of(picture_of(mono_header() + dot_bits + "10 00000000 0011 0011 1 0 1 1 0100 0000 0 0")).size() ==
               1U);
}

BOOST_AUTO_TEST_CASE(a_fill_is_cut_to_a_mask_of_any_shape) {
    const std::string clip = mono_header("0001 0010") + "1110 00000001 ";
    const std::string filled_square = "01 1 1 0 010 0100 0100 0 0100 00000";  // from (2,2) to (6,6)
    const std::vector<std::pair<std::string, double>> masks{
        {"01 0 010 0110 0110 0 0100 00000", 4},
        {"00 0 0 0000 0000 1000 0000 1000 0011 0011 0011 0011 1000 0000 1000 1111", 7},  // an L
        {"00 0 0 0000 0000 1000 1000 1000 0000 0000 1000 1111", 8}};                     // a bow tie
    for (const auto& [mask, area] : masks) {
        const auto shapes = shapes_of(picture_of(sentence(clip, mask, filled_square)));
        BOOST_TEST(near({filled_area(shapes.at(0)) / gap / gap}, {area}), mask);
    }
    BOOST_TEST(shapes_of(picture_of(clip + dot_bits + filled_square)).empty());
}

BOOST_AUTO_TEST_CASE(animations_scale_then_turn_then_move) {
    // The line from (7,7) to (11,7), a quarter of the way through the cycle, in grid gaps from (7,7).
    const std::vector<std::pair<std::string, std::vector<double>>> cases{
        {"0 1 0 0 0 0", {0, 0, 0, 4}},
        {"0 1 1 1 1001 0111 0 0", {2, 2, 2, -2}},
        {"0 0 1 0 1000 0", {0, 0, 2.5, 0}},
        {"0 0 1 1 1000 0", {0, 0, 3.5, 0}},
        {"0 0 0 1 00 0111 1011", {0, -1, 4, -1}},
        {"0 0 0 1 01 0111 1011", {0, -3, 4, -3}},
        {"0 0 0 1 10 0111 1011", {0, -2, 4, -2}},
        {"1 01 00 1 0 0 1 1 1000 1 00 1011 0111", {1, 0, 1, 3.5}}};
    for (auto [bits, ends] : cases) {
        const auto picture = picture_of(sentence(mono_header(), "1111", bits, "00 0 0 0 0111 0111 1011 0111 1111"));
        for (double& place : ends) place = 180 + place * gap;
        BOOST_TEST(near(nodes_of(shapes_of(picture, 0.252).at(0)), ends, 1.5), bits);
        BOOST_TEST(near(nodes_of(shapes_of(picture).at(0)), {180, 180, 180 + 4 * gap, 180}), "still: " << bits);
    }
}
