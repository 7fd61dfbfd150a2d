#include <algorithm>
#include <functional>

#include <emskit/codec/wvg/drawing.hpp>

#include "codec/wvg/vectors.hpp"

namespace emskit::wvg {
namespace {

using test::must;
using test::refusal;

/// Standard size, version 0, no information, mono with no colours.
const std::string plain = "1 0000 0  00 000 ";

/// Polylines only, no attributes, and the default angles, scales and indexes.
const std::string only_polylines = "01000000 0  0000  000 ";

/// 1:1, with 15 even lines each way.
const std::string even_grid = "1 00 00  00 00  00 00  0 ";

/// 16 by 16, with every field 4 bits wide.
const std::string flat_16 = "0 0000000000010000 0  0100 0100 1 0100 0100  0100 0100 0100 0100 ";

/// Local, polyline, circular, Bezier, simple shape, reuse, group, animation, polygon, special shape, frame: types 0
/// to 10.
const std::string many_kinds = plain + "11111111 1 11100  0000  000 0 ";
const std::string simple_mode = many_kinds + even_grid + "0 ";
const std::string standard_mode = many_kinds + even_grid + "1 ";
const std::string one = "0 0000001 ", two = "0 0000010 ", three = "0 0000011 ";
const std::string dot = "0001 0 0001 0001 1111 ";
const std::string group_opens = "0110 0 0 1 ", group_closes = "0110 1 ";
const std::string local_opens = "0000 0 000 00 0001 0001 ";
const std::string still_cycle = "0111 0 0 0 0 000 ";
const std::string timed_tail = " 0 0 00 0 000000000000 000000000001 0 ";

struct bad_stream {
    const char* words;  ///< Part of the message.
    std::string bits;   ///< With ^ before the bit that is to be blamed.
};

const std::vector<bad_stream> bad_streams{
    {"at least one element", plain + only_polylines + even_grid + "0 ^0000000"},
    {"at least one element", "0 1 100 0 00 ^0000000"},
    {"mask is empty", plain + "00000000 ^0"},
    {"mask is empty", "0 1 00^0 0 00 0000001"},
    {"no such type", simple_mode + one + "^1011"},
    {"no such type", "0 1 111 0 00 0000001 ^11"},
    {"no width", plain + only_polylines + "0 ^0000000000000000"},
    {"no height", plain + only_polylines + "0 0000000000000001 1 ^0000000000000000"},
    {"at most 12", plain + only_polylines + "1 00 00 00 01 ^1101 00"},
    {"at most 1", plain + only_polylines + "1 00 00 00 10 0110 ^11"},
    {"at most 1", plain + only_polylines + "1 00 00 00 11 0110 ^10"},
    {"at most 1", plain + only_polylines + "1 00 00 00 00 00 11 0110 ^11"},
    {"beyond the palette", "1 0000 0 1100 00010 000000 000001 000010 1 ^11"},
    {"beyond the palette", "1 0000 0 1101 0000000 00000000 0 0 1 ^1"},
    {"polygon type 3", simple_mode + one + "1000 0 ^11"},
    {"shape type 3", simple_mode + one + "1001 0 0001 0001 0 ^11"},
    {"all ones", simple_mode + one + "0001 0 ^1111 0001"},
    {"all ones", simple_mode + one + "0001 0 0001 0001 0010 ^1111"},
    {"all ones", simple_mode + one + "0100 0 1 0001 0001 ^1111"},
    {"all ones", simple_mode + two + local_opens + "0001 0 ^111 001"},
    {"all ones", simple_mode + one + "0011 0 0001 0001 0 ^1111"},
    {"most negative", simple_mode + one + "0011 100 0001 0001 0 ^100"},
    {"curve offset", simple_mode + one + "0010 0 0 0001 0001 ^1000"},
    {"curve offset", many_kinds + flat_16 + "0" + one + "0010 00 0 0001 0001 0001 0000 0010 0010 ^1000"},
    {"three control points", simple_mode + one + "0011 0 0001 0001 0 0010 0010 0 0011 0011 ^0 0100 0100"},
    {"end on a control point", simple_mode + one + "0011 0 0001 0001 0 0010 0010 ^1 1111"},
    {"needs compact", many_kinds + flat_16 + "0" + one + "^0000 1"},
    {"inside another", simple_mode + two + local_opens + "^0000 0 000 00 001 001"},
    {"never started", simple_mode + one + "^0000 1"},
    {"never started", simple_mode + one + "^" + group_closes},
    {"has no end", simple_mode + two + group_opens + "^" + dot},
    {"cannot hold", simple_mode + three + group_opens + "^1010 0 0" + group_closes},
    {"cannot hold", simple_mode + three + group_opens + "^" + still_cycle + dot},
    {"does not come before", simple_mode + two + dot + "^0101 001 000 0 0"},
    {"does not come before", standard_mode + one + "^0111 011" + timed_tail},
    {"finished group", simple_mode + three + group_opens + "^0101 000 000 0 0" + group_closes},
    {"finished group", simple_mode + two + "1010 0 0 ^0101 000 000 0 0"},
    {"finished group", standard_mode + three + group_opens + group_closes + "^0111 001" + timed_tail},
    {"must be followed", simple_mode + one + "^" + still_cycle},
    {"must be followed", simple_mode + two + still_cycle + "^1010 0 0"},
    {"needs a height", simple_mode + two + dot + "0101 000 000 1 0000 0001 ^0 0"},
};

drawing one_line() {
    return {.header = {.kinds = {kind::polyline}, .coordinates = compact_coordinates{}},
            .elements = {line{.start = {1, 1}, .vertices = {{.to = {2, 2}}}}}};
}

line& first_line(drawing& picture) { return std::get<line>(picture.elements.front()); }

/// An element, then arrays of arrays of it, each of 16 by 16.
drawing arrays_of(std::vector<element> elements, unsigned levels) {
    drawing picture{.elements = std::move(elements)};
    for (unsigned target = 0; levels-- > 0; target = picture.elements.size() - 1) {
        picture.elements.emplace_back(reuse{.index = target, .array = array{.columns = 16, .width = 16, .rows = 16}});
    }
    fit_header(picture);
    return picture;
}

}  // namespace

BOOST_AUTO_TEST_CASE(invalid_streams_are_refused_at_the_bit_at_fault) {
    for (const auto& [words, bits] : bad_streams) {
        BOOST_TEST_INFO_SCOPE(words << ": " << bits);
        const error fault = refusal(read(test::binary(bits + std::string(64, '0'))));
        const auto before = bits.substr(0, bits.find('^'));
        BOOST_TEST(fault.offset.value_or(0) == before.size() - std::ranges::count(before, ' '));
        BOOST_TEST((fault.code == errc::malformed && fault.unit == offset_unit::bit));
        BOOST_TEST(fault.message.find(words) != std::string::npos, fault.message);
    }
}

BOOST_AUTO_TEST_CASE(odd_but_valid_streams_are_accepted) {
    const std::string styled = plain + "01000000 0  1100  000 " + even_grid + one;
    const std::vector<std::string> streams{
        "1 1111 0 00 000" + only_polylines + even_grid + one + "0 0001 0001 1111",  // any version
        "1 0000 1 0 0 0 1" + std::string(39, '1') + "00 000" + only_polylines + even_grid + one + "0 0001 0001 1111",
        simple_mode + "1 000000000000001" + dot,
        simple_mode + one + dot + "11111111 11111111",
        simple_mode + two + still_cycle + dot,
        simple_mode + one + local_opens,
        styled + "0 1 11 01 0001 0001 1111",  // line type 3
        styled + "0 1 00 00 0001 0001 1111",  // no line and no fill
    };
    for (const std::string& bits : streams) {
        BOOST_TEST_INFO_SCOPE(bits);
        BOOST_TEST(must(to_scene(must(read(test::binary(bits))))).pages.size() == 1U);
    }
}

BOOST_AUTO_TEST_CASE(the_writer_refuses_what_it_cannot_say) {
    using spoiler = std::function<void(drawing&)>;
    const std::vector<std::pair<const char*, spoiler>> cases{
        {"at least one", [](drawing& d) { d.elements.clear(); }},
        {"mask lacks", [](drawing& d) { first_line(d).polygon = true; }},
        {"element 0, 16 does not fit", [](drawing& d) { first_line(d).start.x = 16; }},
        {"all ones", [](drawing& d) { first_line(d).vertices[0].to.x = 15; }},
        {"most negative", [](drawing& d) { first_line(d) = {{offset_levels{}}, {}, false, false, {}, {{{-4, 0}}}}; }},
        {"attribute mask", [](drawing& d) { first_line(d).head.attributes = attributes{.filled = true}; }},
        {"redefine flag", [](drawing& d) { first_line(d).head = {offset_levels{}, 3}; }},
        {"two points", [](drawing& d) { d = {{.kinds = {kind::circular}}, {line{.form = line_form::circular}}}; }},
        {"does not fit", [](drawing& d) { std::get<compact_coordinates>(d.header.coordinates).x.bits = 99; }},
        {"density", [](drawing& d) { std::get<compact_coordinates>(d.header.coordinates).x.peak = peak{.value = 0}; }},
        {"does not fit", [](drawing& d) { d.header.colors.scheme = color_scheme::web_palette; }},
        {"255 is the most", [](drawing& d) { d.header.info = general_info{.title = std::string(256, 'a')}; }},
        {"", [](drawing& d) { d.header.info = general_info{.title = "Привет"}; }},
        {"other animation mode", [](drawing& d) { d = {{.kinds = {kind::animation}}, {standard_animation{}}}; }},
        {"compact coordinates", [](drawing& d) { d.header = {.glyph = glyph_form{}, .kinds = {kind::polyline}}; }},
        {"does not fit in 7",
         [](drawing& d) {
             d.header.glyph.emplace();
             d.elements.resize(128);
         }},
    };
    must(write(one_line()));
    for (const auto& [words, spoil] : cases) {
        drawing picture = one_line();
        spoil(picture);
        const error fault = refusal(write(picture));
        BOOST_TEST(fault.message.find(words) != std::string::npos, words << " / " << fault.message);
        BOOST_TEST(refusal(to_scene(picture)) == fault);
    }
}

BOOST_AUTO_TEST_CASE(the_default_limits_draw_65536_copies) {
    BOOST_TEST(must(to_scene(arrays_of({line{}}, 2))).pages.front().nodes.size() == 1U + 256 + 65536);
}

BOOST_AUTO_TEST_CASE(expansion_stops_at_a_limit_even_if_it_draws_nothing) {
    const scene::limits few{.max_elements = 5000};
    BOOST_TEST(refusal(to_scene(arrays_of({line{}}, 12), few)).field == "max_elements");
    BOOST_TEST(refusal(to_scene(arrays_of({group_start{}, group_end{}}, 12), few)).field == "max_elements");
    BOOST_TEST(refusal(to_scene(arrays_of({text{}}, 12), few)).field == "max_elements");
    const line long_line{.vertices = std::vector<vertex>(100)};
    BOOST_TEST(refusal(to_scene(arrays_of({long_line}, 12), {.max_points = 5000})).field == "max_points");
}

BOOST_AUTO_TEST_CASE(groups_and_reuses_share_the_depth_limit) {
    drawing picture{.elements = {group_start{}, line{}, group_end{}, reuse{.index = 0}, reuse{.index = 3}}};
    fit_header(picture);
    BOOST_TEST(must(to_scene(picture, {.max_depth = 3})).pages.front().nodes.size() == 3U);
    BOOST_TEST(refusal(to_scene(picture, {.max_depth = 2})).field == "max_depth");
    BOOST_TEST(refusal(read(must(write(picture)), {.max_depth = 0})).field == "max_depth");
}

BOOST_AUTO_TEST_CASE(kept_pages_are_counted_again) {
    drawing picture{.elements = std::vector<element>(10, line{})};
    picture.elements.resize(20, frame{.keep = true});
    fit_header(picture);
    BOOST_TEST(must(to_scene(picture, {.max_elements = 110, .max_frames = 11})).pages.size() == 11U);
    BOOST_TEST(refusal(to_scene(picture, {.max_elements = 109})).field == "max_elements");
    BOOST_TEST(refusal(to_scene(picture, {.max_frames = 10})).field == "max_frames");
}

BOOST_AUTO_TEST_CASE(points_that_take_no_bits_still_count_against_the_limit) {
    drawing picture{.elements = {line{.vertices = std::vector<vertex>(30000)}}};
    fit_header(picture);
    const bytes stream = must(write(picture));
    BOOST_TEST(stream.size() < 16U);
    const error fault = refusal(read(stream, {.max_points = 1000}));
    BOOST_TEST((fault.code == errc::limit_exceeded && fault.field == "max_points" && fault.offset.has_value()));
    BOOST_TEST(refusal(read(stream, {.max_input_bytes = 4})).field == "max_input_bytes");
}

}  // namespace emskit::wvg
