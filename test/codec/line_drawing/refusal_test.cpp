#include <functional>

#include <emskit/codec/line_drawing.hpp>

#include "codec/pen/checks.hpp"
#include "streams.hpp"

using namespace emskit;
using namespace emskit::test;

BOOST_AUTO_TEST_CASE(malformed_drawings_are_refused_at_their_bit) {
    const std::string head = mono_header();
    const std::string dot = dot_bits;
    const std::string line = head + "00 0 0 0 0001 0001 ";
    const std::string local = "1101 000 00 0 0 0 0 0001 0001 ";
    check_refusals({{"^", "cut short"},
                    {head + "^", "at least one element"},
                    {head + dot + "^1", "not zero"},
                    {head + dot + "^0000000 00000000", "spare zero"},
                    {head + "00 0 0 0 0001 0001 0010 0010 ^", "cut short"},
                    {"00 0 1 0 ^11 0 00", "aspect ratio"},
                    {"00 0 0 ^1 0 0", "mono"},
                    {"00 0 0 0 ^1 0", "mono"},
                    {"00 0 0 0 0 ^1", "mono"},
                    {"00 0 0 000 00 01 ^1101 00 0", "peak position"},
                    {line + "^1111", "two points"},
                    {line + "0001 ^1111", "all ones"},
                    {head + "00 0 0 0 ^1111 0001", "all ones"},
                    {head + "00 1 0 0 0 0001 0001 001 ^111", "all ones"},
                    {head + "00 0 0 1 0 0001 0001 ^1111", "two points"},
                    {head + "00 0 0 1 1 0001 0001 ^1 1111", "two points"},
                    {head + "00 0 0 1 0 0001 0001 0111 ^1111 0001", "all ones"},
                    {head + "01 0 110 0001 ^1111", "all ones"},
                    {mono_header("0000 0010") + "01 1 1 ^1 110", "mono"},
                    {head + "1101 000 00 0 0 ^1", "mono"},
                    {head + "1101 000 00 0 0 0 ^1", "mono"},
                    {head + local + "^00000000", "cannot be 0"},
                    {head + local + "00000001 ^1101", "cannot stand"},
                    {head + local + "00000001 01 0 110 ^111 000", "all ones"},
                    {head + "1100 ^00000000", "cannot be 0"},
                    {head + "1110 ^00000000", "cannot be 0"},
                    {head + "1100 00000001 ^1100", "cannot stand"},
                    {head + "1100 00000001 ^10", "cannot stand"},
                    {head + "1100 00000001 1110 00000001" + dot + "^1100", "inside another"},
                    {head + "1110 00000001 ^10", "cannot stand"},
                    {head + "1110 00000001" + dot + "^1111", "cannot stand"},
                    {head + "1111 0 0 0 0 ^1110", "cannot stand"},
                    {head + "1111 0 0 0 1 ^11", "move direction"},
                    {head + "10 ^00000000", "must name"},
                    {head + dot + "10 ^00000111", "must name"},
                    {head + "1111 0 0 0 0" + dot + "10 ^00000000", "must name"},
                    {head + "1110 00000001" + dot + dot + "10 ^00000000", "must name"},
                    {head + local + "00000001 01 0 110 001 001 10 ^00000000", "must name"},
                    {head + "1100 00000001 1110 00000001" + dot + "10 ^00000000", "must name"}},
                   line_drawing::read);
}

BOOST_AUTO_TEST_CASE(malformed_glyphs_are_refused_at_their_bit) {
    const std::string head = "0 0001 00 00 00 00 ";
    check_refusals({{head + "00 ^", "at least one stroke"},
                    {head + "11 ^00000000", "cannot be empty"},
                    {head + "11 00000010 01000001 ^", "cut short"},
                    {head + "00 001 001 ^111", "two points"},
                    {head + "00 001 001 001 ^111", "all ones"},
                    {head + "00 001 001 010 010 111 ^01", "not zero"},
                    {head + "00 001 001 010 010 111 ^00 00000000", "spare zero"}},
                   line_drawing::read_glyph);
}

BOOST_AUTO_TEST_CASE(an_even_axis_accepts_any_peak_and_keeps_it) {
    const bytes stream = binary("00 0 0 000  00 00 1111 11 1  00 00 0000 00 0  0000 0000" + std::string(dot_bits));
    BOOST_TEST(must(write(must(line_drawing::read(stream)))) == stream);
}

BOOST_AUTO_TEST_CASE(a_model_that_its_header_cannot_carry_is_neither_written_nor_drawn) {
    using namespace line_drawing;
    const drawing sound{.elements = {line{.stroke = {.run = {.segments = {{{1, 1}}}}}}}};
    must(write(sound));
    const std::vector<std::function<void(drawing&, line&)>> faults{
        [](drawing& whole, line&) { whole.elements.clear(); },
        [](drawing& whole, line&) { whole.header.x.bits = 8; },
        [](drawing& whole, line&) { whole.header.palette.resize(4); },
        [](drawing& whole, line&) { whole.header.scheme = static_cast<color_scheme>(9); },
        [](drawing& whole, line&) { whole.header = {.scheme = color_scheme::rgb, .colors = {.stroke = 1}}; },
        [](drawing& whole, line&) { whole.header = {.scheme = color_scheme::indexed, .colors = {.stroke = 4}}; },
        [](drawing& whole, line&) { whole.elements.emplace_back(reuse{.index = -1}); },
        [](drawing& whole, line&) { whole.elements.emplace_back(group{std::vector<member>(256, shape{})}); },
        [](drawing& whole, line&) { whole = {.header = {.hints = {.pure_line = true}}, .elements = {shape{}}}; },
        [](drawing&, line& only) { only.attributes = attributes{.shadow = true}; },
        [](drawing&, line& only) { only.redefined = redefinition{}; },
        [](drawing&, line& only) { only.stroke.run.start.x = 15; },
        [](drawing&, line& only) { only.stroke.run.segments[0].bulge = 1; },
        [](drawing&, line& only) { only.stroke = {3, {.segments = {{{4, 0}}}}}; },
        [](drawing&, line& only) { only.stroke.run = {pen::run_form::curve, {}, {{{1, 1}, 8}}}; }};
    for (const auto& spoil : faults) {
        BOOST_TEST_INFO_SCOPE("fault " << &spoil - faults.data());
        drawing model = sound;
        spoil(model, std::get<line>(model.elements.front()));
        BOOST_TEST(refusal(write(model)) == refusal(to_scene(model)));
    }
}

BOOST_AUTO_TEST_CASE(arrays_of_arrays_stop_at_the_limit) {
    std::string bits = mono_header() + dot_bits;
    for (const char* index : {"000", "001", "010", "011", "100", "101"}) {
        bits += sentence("10 00000", index, " 0001 0001 1 0 0 0 1 1111 0001 1111 0001 ");
    }
    const auto model = must(line_drawing::read(binary(bits)));
    BOOST_TEST(refusal(to_scene(model, {.max_elements = 1000})).field == "max_elements");
    BOOST_TEST(refusal(to_scene(model, {.max_points = 1000})).field == "max_points");
    BOOST_TEST(refusal(to_scene(model, {.max_depth = 0})).field == "max_depth");
    BOOST_TEST(refusal(line_drawing::read(binary(bits), {.max_elements = 3})).field == "max_elements");
    BOOST_TEST(refusal(line_drawing::read(binary(bits), {.max_input_bytes = 3})).field == "max_input_bytes");
}
