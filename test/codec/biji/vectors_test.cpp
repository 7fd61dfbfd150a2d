// These vectors come from a separate script that a language model wrote from our rulings. None comes from a handset.
#include <emskit/codec/biji.hpp>

#include "codec/biji/space.hpp"
#include "codec/pen/checks.hpp"

using namespace emskit;
using namespace emskit::test;

namespace {

scene::picture vector_picture(std::string_view digits) {
    const auto drawn = [&](const auto& model) {
        BOOST_TEST(must(write(model)) == hex(digits));
        return must(to_scene(model));
    };
    const bytes stream = hex(digits);
    return biji::is_glyph(stream) ? drawn(must(biji::read_glyph(stream))) : drawn(must(biji::read(stream)));
}

}  // namespace

BOOST_AUTO_TEST_CASE(a_basic_character_with_a_dot) {
    const auto picture = vector_picture("05 00 54 36 DE EB 3E 9E");
    const auto shapes = shapes_of(picture);
    BOOST_TEST(picture.title == "T");
    BOOST_TEST(near({picture.width, picture.height, shapes.at(0).stroke->width}, {120, 120, 6}));
    BOOST_TEST(near(nodes_of(shapes.at(0)), {20, 20, 100, 20}));
    BOOST_TEST(near(nodes_of(shapes.at(1)), {60, 20, 60, 100}));
    BOOST_TEST(near(nodes_of(shapes.at(2)), {100, 100}));
}

BOOST_AUTO_TEST_CASE(a_peak_a_curve_and_relative_steps) {
    const auto shapes = shapes_of(vector_picture("44 64 85 1D 91 E6 F0 11 57 E0"));
    BOOST_TEST(near(nodes_of(shapes.at(0)), {38.57, 51.43, 81.43, 51.43}));
    BOOST_TEST(near(box_of(shapes.at(0)), {38.57, 30, 81.43, 51.43}, 0.1));
    BOOST_TEST(near(nodes_of(shapes.at(1)), {60, 51.43, 60, 81.43, 51.43, 94.29}));
}

BOOST_AUTO_TEST_CASE(an_absolute_local_envelope_used_twice) {
    const auto picture = vector_picture("4F 40 03 61 3D 62 27 7D B8 00 F6 2A 1B C0");
    BOOST_TEST(picture.title == "a=b");
    BOOST_TEST(picture.width == 240);
    BOOST_TEST(near(nodes_of(shapes_of(picture).at(0)), {120, 60, 150, 30, 150, 90, 90, 90}));
    BOOST_TEST(near(nodes_of(shapes_of(picture).at(1)), {34.29, 20, 90, 30}));
}

BOOST_AUTO_TEST_CASE(a_basic_drawing) {
    const auto picture = vector_picture("88 06 00 48 16 7C D6 FB 24 07 0B 70 77 0F");
    const auto shapes = shapes_of(picture);
    BOOST_TEST(near({picture.width, picture.height, shapes.at(0).stroke->width}, {480, 360, 3.6}));
    BOOST_TEST(near(nodes_of(shapes.at(0)), {45.71, 274.21, 240, 68.57, 434.29, 274.21}));
    BOOST_TEST(near(nodes_of(shapes.at(1)), {91.43, 308.57, 181.43, 308.57, 271.43, 308.57, 361.43, 308.57}));
    BOOST_TEST(near(bulges_of(shapes.at(1)), {-0.5, 4.0 / 14, 0}, 1e-9));
}

BOOST_AUTO_TEST_CASE(shapes_in_both_units_of_size) {
    const auto picture = vector_picture("C0 06 01 85 EB 04 88 EE 06 46 14 06 35 C8 28");
    const auto shapes = shapes_of(picture);
    BOOST_TEST((picture.pages[0].background == scene::color{170, 255, 255}));
    BOOST_TEST(near(nodes_of(shapes.at(0)), {102.86, 180, 180, 77.14, 257.14, 180}));
    BOOST_TEST(
        (shapes[0].fill->color == scene::color{255, 0, 0} && shapes.at(1).stroke->color == scene::color{0, 0, 170}));
    BOOST_TEST(near(box_of(shapes[1]), {102.86, 205.71, 257.14, 308.57}));
    BOOST_TEST(std::get<scene::path>(shapes[1].geometry).contours.size() == 4U);
}

BOOST_AUTO_TEST_CASE(a_reused_element_and_a_polygon) {
    const auto shapes = shapes_of(vector_picture("C0 06 01 87 E0 88 00 74 69 2B F8 00 00 1D C8 EE 80 40 B9 80 84"));
    BOOST_TEST(near(nodes_of(shapes.at(0)), {34.29, 34.29, 34.29, 137.14, 137.14, 137.14}));
    BOOST_TEST(near(nodes_of(shapes.at(1)), {180, 180, 243.64, 243.64, 307.28, 180}));
    BOOST_TEST((shapes[1].stroke == scene::stroke{{0, 170, 0}, 7.2}));
    BOOST_TEST(near(box_of(shapes.at(2)), {242.52, 17.14, 340.34, 110.18}));
}

BOOST_AUTO_TEST_CASE(grid_lines_lie_at_the_check_values) {
    const auto lines = [](const auto& along) {
        const pen::grid made = pen::global_grid({1, 1}, spacing_of(along), spacing_of(along));
        return std::vector(made.x.positions().begin(), made.x.positions().end());
    };
    BOOST_TEST(near(lines(biji::glyph_axis{3, biji::glyph_peak::low}), {0, .0833, .1667, .25, .3333, .5, 1}, 6e-5));
    BOOST_TEST(near(lines(biji::axis{4, 2, 0, 2, 1}),
                    {0, .0357, .0714, .1071, .1429, .1799, .2383, .3333, .4286, .5238, .6190, .7143, .8095, .9048, 1},
                    6e-5));
    BOOST_TEST(near(lines(biji::axis{4, 3, 3, 3, 3}),
                    {0, .2078, .2660, .3143, .3607, .4071, .4536, .5, .5464, .5929, .6393, .6857, .7340, .7922, 1},
                    6e-5));
}

BOOST_AUTO_TEST_CASE(a_listing_gives_each_element_its_bits_and_values) {
    const listing found = biji::annotate_glyph(hex("44 64 85 1D 91 E6 F0 11 57 E0"));
    BOOST_TEST_REQUIRE(found.fields.size() == 3U);
    const annotation& handle = found.fields[2];
    BOOST_TEST(sentence(handle.name, " ", handle.bit_offset, "+", handle.bit_length) == "polyline 43+32");
    BOOST_TEST(handle.meaning == "coordinate system large envelope, relative yes, start (7 8), steps (0 -7 -2 -3)");
}
