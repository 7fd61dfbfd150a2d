// These vectors come from a separate script that a language model wrote from our rulings. None comes from a handset.
#include <emskit/codec/line_drawing.hpp>

#include "codec/line_drawing/space.hpp"
#include "codec/pen/checks.hpp"

using namespace emskit;
using namespace emskit::test;

namespace {

scene::picture drawing_vector(std::string_view digits) {
    const auto model = must(line_drawing::read(hex(digits)));
    BOOST_TEST(must(write(model)) == hex(digits));
    return must(to_scene(model));
}

scene::picture glyph_vector(std::string_view digits) {
    const auto model = must(line_drawing::read_glyph(hex(digits)));
    BOOST_TEST(must(write(model)) == hex(digits));
    return must(to_scene(model));
}

}  // namespace

BOOST_AUTO_TEST_CASE(absolute_and_relative_polylines) {
    const auto picture = drawing_vector("00 00 00 01 80 44 F9 84 45 F2 12 04 CE E0");
    const auto shapes = shapes_of(picture);
    BOOST_TEST(near({picture.width, picture.height, shapes.at(0).stroke->width}, {480, 360, 3.6}));
    BOOST_TEST(shapes.size() == 2U);
    BOOST_TEST(near(nodes_of(shapes.at(0)), {68.57, 308.57, 240, 51.43, 411.43, 308.57, 68.57, 308.57}));
    BOOST_TEST(near(nodes_of(shapes.at(1)), {274.29, 257.14, 171.43, 257.14, 240, 180, 274.29, 231.43}));
}

BOOST_AUTO_TEST_CASE(uneven_grids_curves_and_a_redefined_resolution) {
    const auto shapes = shapes_of(drawing_vector("62 B0 98 09 BA A3 4C 9F EC 71 3F F3 46 67 70 BB 87 C0"));
    BOOST_TEST_REQUIRE(shapes.size() == 3U);
    BOOST_TEST(near(box_of(shapes[0]), {1.8, 1.8, 358.2, 358.2}));
    BOOST_TEST(near(nodes_of(shapes[1]), {90, 239.34, 270, 239.34, 90, 239.34}));
    BOOST_TEST(near(box_of(shapes[1]), {90, 149.34, 270, 239.34}, 0.3));
    BOOST_TEST((shapes[1].fill->color == scene::color{170, 170, 170} && shapes[1].stroke->width == 7.2));
    BOOST_TEST(near(nodes_of(shapes[2]), {128.57, 307.91, 207.32, 307.91, 286.07, 307.91}));
    BOOST_TEST(near(bulges_of(shapes[2]), {-8.0 / 30, 8.0 / 30}, 1e-9));
}

BOOST_AUTO_TEST_CASE(shapes_and_an_array) {
    const auto picture = drawing_vector("D0 9F 80 00 00 12 7E 0A 74 D6 4E AA 84 48 00 CE A1 24 00");
    const auto shapes = shapes_of(picture);
    BOOST_TEST_REQUIRE(shapes.size() == 5U);
    BOOST_TEST((picture.pages[0].background == scene::color{255, 255, 170}));
    BOOST_TEST(
        (shapes[0].fill->color == scene::color{255, 0, 0} && shapes[0].stroke->color == scene::color{0, 0, 170}));
    BOOST_TEST(near(box_of(shapes[0]), {29.49, 25.71, 176.22, 165.27}));
    const auto box = std::get<scene::rectangle>(shapes[1].geometry);
    BOOST_TEST(near({box.center.x, box.center.y, box.width, box.height, box.corner_radius, box.angle},
                    {342.86, 102.86, 137.14, 51.43, 10.29, -22.5}));
    BOOST_TEST(!shapes[1].fill);
    for (const auto& [index, x] : {std::pair{2, 102.857}, {3, 240}, {4, 377.143}}) {
        BOOST_TEST(near(box_of(shapes[index]), {x - 36.684, 244.29, x + 36.684, 314.06}));
        BOOST_TEST(shapes[index].stroke->width == 3.6);
    }
}

BOOST_AUTO_TEST_CASE(a_local_envelope_a_clip_and_an_animation) {
    const auto picture = drawing_vector("90 00 00 00 0A 1A 1E 84 40 40 0A 00 AF E0 14 2A 99 FE DD 10 67 F1 0B 59 80");
    const auto shapes = shapes_of(picture);
    BOOST_TEST_REQUIRE(shapes.size() == 3U);
    BOOST_TEST(near(nodes_of(shapes[0]), {25.71, 334.29, 159.05, 334.29, 25.71, 200.95}));
    BOOST_TEST(
        (shapes[0].stroke->color == scene::color{255, 0, 0} && shapes[1].stroke->color == scene::color{0, 0, 255}));
    const auto lines = std::get<scene::path>(shapes[1].geometry).contours;
    BOOST_TEST_REQUIRE(lines.size() == 6U);
    BOOST_TEST(near(nodes_of(lines[0]), {199.64, 51.43, 314.64, 51.43}, 0.2));
    BOOST_TEST(near(nodes_of(lines[1]), {180, 102.86, 334.29, 102.86}, 0.2));
    BOOST_TEST(near(nodes_of(lines[5]), {308.57, 45.36, 308.57, 160.36}, 0.2));
    BOOST_TEST(near(nodes_of(shapes[2]), {282.86, 282.86}));
    BOOST_TEST(shapes[2].stroke->width == 7.2);
    BOOST_TEST(shapes_of(picture, 0.6).size() == 2U);
    BOOST_TEST(shapes_of(picture, 1.4).size() == 3U);
}

BOOST_AUTO_TEST_CASE(a_group_is_drawn_only_through_its_reuses) {
    const auto shapes = shapes_of(drawing_vector("10 00 00 00 02 18 02 00 00 C6 DF 00 11 20 0D 6D 08"));
    BOOST_TEST_REQUIRE(shapes.size() == 2U);
    BOOST_TEST(near(nodes_of(shapes[0]), {51.43, 308.57, 51.43, 154.29, 128.57, 154.29}));
    BOOST_TEST(near(nodes_of(shapes[1]), {334.29, 205.71, 180, 205.71, 180, 282.86}));
}

BOOST_AUTO_TEST_CASE(a_glyph_of_plain_polylines) {
    const auto picture = glyph_vector("08 00 69 34 F6 ED E0");
    const auto shapes = shapes_of(picture);
    BOOST_TEST(near({picture.width, picture.height, shapes.at(0).stroke->width}, {120, 120, 6}));
    BOOST_TEST(near(nodes_of(shapes.at(0)), {20, 20, 20, 100, 100, 100}));
    BOOST_TEST(near(nodes_of(shapes.at(1)), {60, 60, 100, 20}));
}

BOOST_AUTO_TEST_CASE(a_glyph_with_peaks_a_curve_and_text) {
    const auto picture = glyph_vector("89 59 44 48 4D 37 21 70");
    BOOST_TEST(picture.title == "D");
    BOOST_TEST(near(nodes_of(shapes_of(picture).at(0)), {42.86, 99.68, 42.86, 12.86, 42.86, 99.68}));
    BOOST_TEST(near(bulges_of(shapes_of(picture).at(0)), {0, 0.5}));
}

BOOST_AUTO_TEST_CASE(a_wide_glyph_with_steps_and_long_text) {
    const auto picture = glyph_vector("C4 03 03 48 69 21 C2 4D 0F 18 A0 BC");
    BOOST_TEST(picture.title == "Hi!");
    BOOST_TEST(picture.width == 540);
    BOOST_TEST(near(nodes_of(shapes_of(picture).at(0)), {38.57, 100, 154.29, 20, 270, 100, 501.43, 60, 231.43, 20}));
}

BOOST_AUTO_TEST_CASE(grid_lines_lie_at_the_check_values) {
    const auto lines = [](const auto& along) {
        const pen::grid made = pen::global_grid({1, 1}, spacing_of(along), spacing_of(along));
        return std::vector(made.x.positions().begin(), made.x.positions().end());
    };
    BOOST_TEST(near(lines(line_drawing::glyph_axis{3, line_drawing::glyph_peak::one_third}),
                    {0, .1852, .2963, .4074, .5185, .7500, 1}, 6e-5));
    BOOST_TEST(near(lines(line_drawing::axis{4, 1, 3, 1, true}),
                    {0, .0495, .0971, .1447, .1923, .2399, .2876, .3352, .3828, .4304, .4784, .5338, .6384, .8192, 1},
                    6e-5));
    BOOST_TEST(near(lines(line_drawing::axis{4, 3, 6, 3, false}),
                    {0, .2429, .2857, .3286, .3714, .4143, .4571, .5, .5429, .5857, .6286, .6714, .7143, .7571, 1},
                    6e-5));
}

BOOST_AUTO_TEST_CASE(a_listing_gives_each_element_its_bits_and_values) {
    const listing found = line_drawing::annotate(hex("D0 9F 80 00 00 12 7E 0A 74 D6 4E AA 84 48 00 CE A1 24 00"));
    BOOST_TEST(!found.fault);
    std::string summary;
    for (const auto& field : found.fields)
        summary += sentence(field.name, " ", field.bit_offset, "+", field.bit_length, "; ");
    BOOST_TEST(summary == "header 0+48; star 48+32; rectangle 80+28; re-use 108+40; ");
    BOOST_TEST(found.fields[2].meaning == "index 1, point (10 10), rounded yes, width 4, height 2, angle 22.5");
}

BOOST_AUTO_TEST_CASE(a_listing_keeps_what_came_before_a_fault) {
    const listing found = line_drawing::annotate(hex("00 00 00 01 80 44 F9 84 45 F2 12 04"));
    BOOST_TEST(found.fields.size() == 2U);
    BOOST_TEST(found.fault.value().code == errc::truncated);
}
