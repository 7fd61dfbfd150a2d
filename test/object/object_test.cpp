#include <algorithm>

#include <emskit/object/content.hpp>
#include <emskit/object/picture.hpp>

#include "object/stitch.hpp"
#include "support/support.hpp"

using namespace emskit;
using namespace std::chrono_literals;
using test::hex;
using test::must;
using test::refusal;

namespace {

constexpr rgb black{0, 0, 0}, white{255, 255, 255};

object of_type(unsigned type, std::string_view data) { return {static_cast<object_type>(type), hex(data)}; }

}  // namespace

BOOST_AUTO_TEST_CASE(pictures_follow_annex_e_at_each_depth) {
    struct vector {
        pixel_depth depth;
        object wire;
        bitmap picture;
    };
    const std::vector<vector> vectors{
        {pixel_depth::black_white,
         of_type(2, "03 03 AA 80"),
         {3, 3, {black, white, black, white, black, white, black, white, black}}},
        {pixel_depth::grayscale,
         of_type(3, "05 01 1B C0"),
         {5, 1, {black, {85, 85, 85}, {170, 170, 170}, white, white}}},
        {pixel_depth::color, of_type(4, "01 03 C0 C6 C0"), {1, 3, {{255, 0, 0}, {0, 255, 0}, {85, 170, 255}}}},
    };
    for (const vector& each : vectors) {
        BOOST_TEST((must(make_picture(each.picture, {.depth = each.depth})) == each.wire));
        BOOST_TEST((must(make_picture(each.picture, {.depth = each.depth, .dither = true})) == each.wire));
        BOOST_TEST((must(to_bitmap(each.wire)) == each.picture));
    }
}

BOOST_AUTO_TEST_CASE(animation_frames_start_on_octets) {
    const bitmap_animation blink{{{3, 1, {black, white, black}}, {3, 1, {white, black, white}}}, 300ms, 2};
    const object wire = of_type(6, "03 01 02 22 A0 40");
    BOOST_TEST((must(make_animation(blink)) == wire));
    BOOST_TEST((must(to_animation(wire)) == blink));
    BOOST_TEST((must(make_animation(blink, {.depth = pixel_depth::grayscale})) == of_type(7, "03 01 02 22 30 CC")));
    BOOST_TEST((must(make_animation(blink, {.depth = pixel_depth::color})) == of_type(8, "03010222 03F000 FC0FC0")));
}

BOOST_AUTO_TEST_CASE(animation_timing_goes_to_the_nearest_that_can_be_sent) {
    const auto control = [](std::chrono::milliseconds time, unsigned plays) {
        return must(make_animation({{{1, 1, {black}}}, time, plays})).data[3];
    };
    BOOST_TEST(control(0ms, 0) == 0x00);
    BOOST_TEST(control(460ms, 1) == 0x41);
    BOOST_TEST(control(1h, 99) == 0xFF);
}

BOOST_AUTO_TEST_CASE(dithering_keeps_the_mean_lightness) {
    const bitmap grey{32, 32, std::vector<rgb>(1024, {64, 64, 64})};
    BOOST_TEST(std::ranges::count(must(to_bitmap(must(make_picture(grey)))).pixels, white) == 0);
    const auto lit = std::ranges::count(must(to_bitmap(must(make_picture(grey, {.dither = true})))).pixels, white);
    BOOST_TEST((lit > 236 && lit < 276), lit << " of 1024 pixels are white");
}

BOOST_AUTO_TEST_CASE(unusable_pixels_are_refused) {
    for (const bitmap& bad : {bitmap{}, bitmap{256, 1, std::vector<rgb>(256)}, bitmap{2, 2, {black}}}) {
        BOOST_TEST(refusal(make_picture(bad)).code == errc::invalid_argument);
    }
    BOOST_TEST(refusal(make_animation(bitmap_animation{})).code == errc::invalid_argument);
    BOOST_TEST(refusal(make_animation({{{1, 1, {black}}, {2, 1, {black, black}}}})).code == errc::invalid_argument);
}

BOOST_AUTO_TEST_CASE(malformed_objects_do_not_validate) {
    object biji_as_wvg = of_type(11, "80");
    biji_as_wvg.draft = draft_format::biji_drawing;
    for (const object& bad : {of_type(0, ""), of_type(2, "03"), of_type(2, "00 03"), of_type(2, "03 03 AA"),
                              of_type(6, "01 01 00 00"), of_type(8, "FF FF FF 00 00"), of_type(11, ""), biji_as_wvg}) {
        BOOST_TEST(validate(bad).has_error(), to_hex(bad.data));
    }
    BOOST_TEST(validate(of_type(2, "03 03 AA 80 99")).has_value());
    BOOST_TEST(validate(of_type(0x40, "")).has_value());
}

BOOST_AUTO_TEST_CASE(every_type_has_a_maker_and_a_kind) {
    const std::vector<std::tuple<object, object, std::string_view>> kinds{
        {make_sound(predefined_sound::tada), of_type(0, "03"), "sound"},
        {make_melody("a"), of_type(1, "61"), "melody"},
        {make_animation(predefined_animation::devil), of_type(5, "0E"), "predefined-animation"},
        {make_vcard("b"), of_type(9, "62"), "vcard"},
        {make_vcalendar("c"), of_type(10, "63"), "vcalendar"},
        {make_wvg(hex("80")), of_type(11, "80"), "wvg"},
        {make_wvg(hex("7F")), of_type(11, "7F"), "wvg-glyph"},
        {make_midi(hex("4D")), of_type(12, "4D"), "midi"},
    };
    for (const auto& [made, wire, kind] : kinds) {
        BOOST_TEST((made == wire), kind);
        BOOST_TEST(kind_name(wire) == kind);
    }
    BOOST_TEST(kind_name(of_type(13, "")) == "unknown");
    for (const std::string_view name : {"line-drawing", "line-glyph", "biji-drawing", "biji-character", "cvg"}) {
        BOOST_TEST(kind_name({.draft = draft_format_named(name).value()}) == name);
    }
    BOOST_TEST(!draft_format_named(""));
}

BOOST_AUTO_TEST_CASE(typed_access_checks_the_type) {
    BOOST_TEST((must(to_predefined_sound(of_type(0, "09"))) == predefined_sound::chord_low));
    BOOST_TEST((must(to_predefined_sound(of_type(0, "C8"))) == predefined_sound{200}));
    BOOST_TEST((must(to_predefined_animation(of_type(5, "0B"))) == predefined_animation::tongue_out));
    const object card = make_vcard("BEGIN:VCARD");
    const object tune = of_type(12, "00");
    BOOST_TEST(must(to_text(card)) == "BEGIN:VCARD");
    BOOST_TEST(refusal(to_bitmap(card)).message == "its kind is vcard, not picture");
    BOOST_TEST((to_animation(card).has_error() && to_predefined_sound(card).has_error() &&
                to_requested_types(card).has_error() && to_text(tune).has_error()));
}

BOOST_AUTO_TEST_CASE(a_format_request_counts_bits_from_the_least_significant) {
    std::vector<object_type> all;
    for (std::uint8_t type = 0; type <= 12; ++type) all.push_back(static_cast<object_type>(type));
    BOOST_TEST(to_hex(make_format_request(all).data) == "FF1F");
    BOOST_TEST((must(to_requested_types(of_type(0xFF, "FF 1F"))) == all));
    BOOST_TEST(to_hex(make_format_request(std::array{object_type::vcard, object_type::format_request}).data) == "0002");
}

BOOST_AUTO_TEST_CASE(strips_join_side_by_side) {
    const object left = of_type(2, "08 02 A1 A2");
    BOOST_TEST((stitch(std::array{left, of_type(2, "10 02 B1 C1 B2 C2")}) == of_type(2, "18 02 A1 B1 C1 A2 B2 C2")));
    BOOST_TEST(!stitch(std::array{left, of_type(2, "08 01 B1")}));
    BOOST_TEST(!stitch(std::array{left, make_melody("x")}));
    BOOST_TEST(!stitch(std::vector(32, left)));
    BOOST_TEST(to_hex(rows_of(of_type(2, "03 03 AA 80")).pixels) == "A040A0");
}

BOOST_AUTO_TEST_CASE(a_melody_is_cut_between_notes_and_outside_repeats) {
    const std::string header = "BEGIN:IMELODY\r\nVERSION:1.2\r\nFORMAT:CLASS1.0\r\nMELODY:";
    const std::string footer = "\r\nEND:IMELODY\r\n";
    const object whole = make_melody(header + "*4c2.#d3(e2f2@2)r1ledon*5g4;" + footer);
    std::vector<object> parts;
    std::string notes;
    for (const bytes& part : split_melody(whole.data, header.size() + footer.size() + 12)) {
        parts.push_back(make_melody(as_text(part)));
        notes += as_text(part).substr(header.size(), part.size() - header.size() - footer.size());
        notes += '|';
    }
    BOOST_TEST(notes == "*4c2.#d3|(e2f2@2)r1|ledon*5g4;|");
    BOOST_TEST((stitch(parts) == whole));
    BOOST_TEST(split_melody(whole.data, 60).empty());
    BOOST_TEST(split_melody(as_bytes("no notes"), 128).empty());
}
