// Streams spelt out in bits, for what the vectors do not cover.
#include <emskit/codec/biji.hpp>

#include "codec/pen/checks.hpp"

using namespace emskit;
using namespace emskit::test;

namespace {

// Square, with line 7 at the middle and line 14 at the edge; global sizes count 360/14.
const std::string square_axes = "0 00 00 00  00 0 011 00 00  00 0 011 00 00 ";
const std::string basic_header = "10" + square_axes;
const std::string enhanced_header = "11" + square_axes + "111111 ";
const std::string plain = " 0 000000 01 00 000 ";
const std::string level_line = " 0 00 0111 0111 1110 0111 1111 ";

scene::picture picture_of(const std::string& bits, warning_sink warnings = {}) {
    return must(to_scene(must(biji::read(binary(enhanced_header + bits))), {}, warnings));
}

}  // namespace

BOOST_AUTO_TEST_CASE(malformed_drawings_are_refused_at_their_bit) {
    check_refusals({{"^", "cut short"},
                    {"^01 0001 00", "Biji Character"},
                    {"10 0 ^11 00", "aspect ratio"},
                    {"10 0 00 ^11", "bulge bits"},
                    {"10 0 00 00 00 00 0 ^111", "peak position"},
                    {basic_header + "^001", "not zero"},
                    {basic_header + "^000 00000000", "spare zero"},
                    {basic_header + "0 00 0001 0001 ^", "cut short"},
                    {basic_header + "0 ^11 0 0001 0001", "no earlier line"},
                    {basic_header + "0 00 ^1111 0001", "all ones"},
                    {basic_header + "0 00 0001 0001 0001 ^1111", "all ones"},
                    {basic_header + "0 01 1 0001 0001 0001 ^1111", "all ones"},
                    {basic_header + "1 00 0001 0001 0111 ^1111 0001", "all ones"},
                    {enhanced_header + "01" + plain + "^0111", "shape"},
                    {enhanced_header + "01" + plain + "^1111", "shape"},
                    {enhanced_header + "11" + plain + "^00000000", "earlier"},
                    {enhanced_header + "00" + plain + level_line + "11" + plain + "^00000001", "earlier"}},
                   biji::read);
}

BOOST_AUTO_TEST_CASE(malformed_characters_are_refused_at_their_bit) {
    check_refusals({{"^10 0 00 00", "Biji Drawing"},
                    {"00 ^1100 00", "half heights"},
                    {"00 0001 11 0000 0000 00000010 01000001 ^", "cut short"},
                    {"00 0001 00 0000 0000 ^00000000", "spare zero"},
                    {"00 0001 00 0000 0000 001 001 111 ^1", "not zero"},
                    {"00 0001 00 0000 0000 001 ^111", "all ones"},
                    {"01 0001 00 0000 0000 0 ^11 0 001", "no earlier line"}},
                   biji::read_glyph);
}

BOOST_AUTO_TEST_CASE(no_elements_is_a_blank_picture) {
    BOOST_TEST(shapes_of(picture_of("")).empty());
    BOOST_TEST(must(biji::read_glyph(binary("00 0001 11 0000 0000 00000000"))).lines.empty());
}

BOOST_AUTO_TEST_CASE(a_basic_model_with_enhanced_parts_is_neither_written_nor_drawn) {
    using namespace biji;
    for (const drawing& model : {drawing{.background = {0, 0, 0}}, drawing{.elements = {{.body = shape{}}}},
                                 drawing{.elements = {{.attributes = {.blink = true}}}},
                                 drawing{.elements = {{.body = line{.relative = true}}}},
                                 drawing{.enhanced = true, .elements = {{.body = shape{.radius = 1}}}},
                                 drawing{.enhanced = true, .elements = {{.body = reuse{}}}}}) {
        BOOST_TEST(refusal(write(model)) == refusal(to_scene(model)));
    }
    BOOST_TEST(refusal(write(glyph{.lines = {{.run = {.form = pen::run_form::curve}}}})).code ==
               errc::invalid_argument);
    BOOST_TEST(refusal(write(glyph{.text = {bytes(256)}})).code == errc::invalid_argument);
}

BOOST_AUTO_TEST_CASE(a_small_envelope_is_a_quarter_of_the_shorter_side) {
    const auto shapes = shapes_of(picture_of("00" + plain + "0 10 0 0111 0111 1110 0000 1111" + "00" + plain +
                                             "0 11 1 0000 0000 0111 1000 1111"));
    BOOST_TEST(near(nodes_of(shapes.at(0)), {180, 180, 225, 225}));
    BOOST_TEST(near(nodes_of(shapes.at(1)), {0, 360, 45, 405}));
}

BOOST_AUTO_TEST_CASE(each_shape_has_its_size_and_place) {
    const std::vector<std::pair<std::string, std::vector<double>>> cases{
        {"0000 0111 0111", {180, 180, 180, 180}},
        {"0001 0111 0111 01000 1110 0111", {90, 0, 270, 360}},
        {"0010 0111 0111 00000 1110 0111", {0, 90, 360, 270}},
        {"0011 0111 0111 00000 0111 0111", {90, 90, 270, 270}},
        {"0100 0111 0111 01000 0111 0111", {0, 90, 180, 270}},
        {"0101 0111 0111 00000 001 0111", {0, 180, 360, 180}}};
    for (const auto& [bits, box] : cases) {
        BOOST_TEST(near(box_of(shapes_of(picture_of(sentence("01", plain, bits))).at(0)), box, 0.3), bits);
    }
}

BOOST_AUTO_TEST_CASE(line_types_shadows_and_blinking) {
    const auto styled = [](const char* bits) { return picture_of(sentence("00 0 000000 01 ", bits, level_line)); };
    BOOST_TEST(near(shapes_of(styled("01 000")).at(0).stroke->dashes, {14.4, 7.2, 0, 7.2}));
    const auto doubled = shapes_of(styled("10 000"));
    BOOST_TEST(near({doubled.at(0).stroke->width, doubled.at(1).stroke->width}, {10.8, 3.6}));
    BOOST_TEST((doubled[1].stroke->color == scene::white));
    const scene::contour wave = contour_of(shapes_of(styled("11 000")).at(0));
    BOOST_TEST(near({end_of(wave.pieces.at(3)).x, end_of(wave.pieces[3]).y}, {187.2, 176.4}));
    BOOST_TEST(near(nodes_of(shapes_of(styled("00 010")).at(0)), {187.2, 187.2, 367.2, 187.2}));
    BOOST_TEST(shapes_of(styled("00 001"), 0.4).size() == 1U);
    BOOST_TEST(shapes_of(styled("00 001"), 0.6).empty());
}

BOOST_AUTO_TEST_CASE(predefined_artwork_lies_within_its_size) {
    for (const char* index : {"000", "001", "010", "011", "100", "101", "110", "111"}) {
        const auto shapes = shapes_of(picture_of(sentence("10", plain, "00000", index, " 0111 0111 00000 0111 0111")));
        BOOST_TEST(near(box_of(shapes.at(0)), {180, 180, 360, 360}, 18.1), index);
    }
    std::vector<warning> warnings;
    BOOST_TEST(shapes_of(picture_of("10" + plain + "00001000 0111 0111 00000 0111 0111", warnings)).empty());
    BOOST_TEST(warnings.size() == 1U);
}

BOOST_AUTO_TEST_CASE(a_copy_of_a_copy_is_a_copy_of_the_original_and_an_empty_axis_is_left_alone) {
    const auto shapes =
        shapes_of(picture_of("00" + plain + level_line + "11" + plain + "00000000 0000 0111 01000 0001 0001" + "11" +
                             plain + "00000001 0000 1110 00000 1110 1110"));
    BOOST_TEST(near(nodes_of(shapes.at(2)), {0, 0, 360, 0}));
}

BOOST_AUTO_TEST_CASE(waves_are_charged_to_the_limits) {
    const auto model = must(biji::read(binary(enhanced_header + "00 0 000000 00 11 000" + level_line)));
    BOOST_TEST(refusal(to_scene(model, {.max_points = 50})).field == "max_points");
}
