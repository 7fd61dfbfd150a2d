// The four encoders, judged by what their streams draw.
#include <algorithm>
#include <cmath>
#include <functional>

#include <emskit/codec/biji.hpp>
#include <emskit/codec/line_drawing.hpp>

#include "codec/common/straying.hpp"
#include "codec/pen/checks.hpp"
#include "scene/still.hpp"
#include "scene/transform.hpp"
#include "support/likeness.hpp"

namespace emskit::pen {
namespace {

using test::must;
using test::refusal;

constexpr scene::color red{255, 0, 0}, green{0, 170, 0}, blue{0, 0, 255}, yellow{255, 255, 0};
constexpr double side = 100;

struct pen_format {
    const char* name;
    bool is_glyph;
    std::function<result<encoding>(const scene::picture&, const encoding_options&, warning_sink)> encode;
    std::function<scene::picture(byte_view)> show;
};

const std::vector<pen_format>& pen_formats() {
    static const std::vector<pen_format> all{
        {"line-drawing", false, line_drawing::encode,
         [](byte_view stream) { return must(to_scene(must(line_drawing::read(stream)))); }},
        {"biji-drawing", false, biji::encode,
         [](byte_view stream) { return must(to_scene(must(biji::read(stream)))); }},
        {"line-glyph", true, [](const auto&... given) { return line_drawing::encode_glyph(given...); },
         [](byte_view stream) { return must(to_scene(must(line_drawing::read_glyph(stream)))); }},
        {"biji-character", true, [](const auto&... given) { return biji::encode_glyph(given...); },
         [](byte_view stream) { return must(to_scene(must(biji::read_glyph(stream)))); }}};
    return all;
}

std::span<const pen_format> drawing_formats() { return std::span(pen_formats()).first(2); }
std::span<const pen_format> glyph_formats() { return std::span(pen_formats()).last(2); }

scene::picture square_of(std::vector<scene::node> nodes) { return {side, side, {{std::move(nodes)}}}; }

scene::shape inked(scene::geometry outline, double width = 1) {
    return {std::move(outline), std::nullopt, scene::stroke{.width = width}};
}

scene::path through(const std::vector<scene::point>& points, bool closed = false) {
    return {{scene::polyline(points, closed)}};
}

/// Curves, corners, a ring, a box and a dot, in places that depend on the seed.
scene::picture doodle(unsigned seed) {
    test::dice chance(seed);
    const auto anywhere = [&] {
        return scene::point{chance.between(100, 900) / 10.0, chance.between(100, 900) / 10.0};
    };
    const auto inside = [&] { return lerp(anywhere(), {side / 2, side / 2}, 0.5); };
    const auto extent = [&] { return static_cast<double>(chance.between(10, 35)); };
    return square_of({inked(scene::path{{{anywhere(), {scene::cubic_to{anywhere(), anywhere(), anywhere()}}}}}),
                      inked(through({anywhere(), anywhere(), anywhere()})),
                      inked(scene::ellipse{inside(), extent(), extent(), extent()}),
                      inked(scene::rectangle{inside(), extent(), extent()}), inked(through({anywhere()}), 4)});
}

/// The outlines of a picture that was made from `source`, moved back to where the source has them.
std::vector<std::vector<scene::point>> outlines_in(const scene::picture& source, const scene::picture& made,
                                                   double seconds = 0) {
    const double scale = std::max(source.width / made.width, source.height / made.height);
    const scene::matrix back = scene::translation({source.width / 2, source.height / 2}) *
                               scene::scaling(scale, scale) * scene::translation({-made.width / 2, -made.height / 2});
    std::vector<scene::shape> shapes = test::shapes_of(made, seconds);
    for (scene::shape& each : shapes) each.geometry = transformed(each.geometry, back);
    return test::chains_of(shapes, 0.1);
}

double moved_by(const scene::picture& source, const scene::picture& made, double seconds = 0) {
    return test::distance_between(outlines_in(source, source, seconds), outlines_in(source, made, seconds));
}

bool names(const std::vector<warning>& warnings, std::string_view field) {
    return std::ranges::count(warnings, field, &warning::field) > 0;
}

}  // namespace

BOOST_AUTO_TEST_CASE(outlines_stay_in_place_and_the_same_input_gives_the_same_bytes) {
    for (const pen_format& format : pen_formats()) {
        for (unsigned seed = 0; seed < 2; ++seed) {
            BOOST_TEST_INFO_SCOPE(format.name << " seed " << seed);
            const encoding made = must(format.encode(doodle(seed), {}, {}));
            BOOST_TEST(moved_by(doodle(seed), format.show(made.data)) < 4);
            BOOST_TEST(made.data.size() < 64U);
            if (seed == 0) BOOST_TEST(must(format.encode(doodle(seed), {}, {})).data == made.data);
        }
    }
}

BOOST_AUTO_TEST_CASE(an_error_bound_is_a_share_of_the_picture_whatever_its_envelope) {
    for (const pen_format& format : pen_formats()) {
        for (const double width : {110.0, 300.0}) {
            BOOST_TEST_INFO_SCOPE(format.name << " width " << width);
            scene::picture source = doodle(static_cast<unsigned>(width));
            source.width = width;
            const encoding made = must(format.encode(source, {.max_deviation = 0.02, .pen_strokes = true}, {}));
            BOOST_TEST(made.deviation <= 0.02);
            BOOST_TEST(moved_by(source, format.show(made.data)) <= 1.15 * 0.02 * width);
        }
    }
}

BOOST_AUTO_TEST_CASE(a_budget_is_kept_and_spent_or_refused_with_what_it_would_take) {
    const scene::picture source = doodle(7);
    for (const pen_format& format : pen_formats()) {
        BOOST_TEST_INFO_SCOPE(format.name);
        const encoding natural = must(format.encode(source, {}, {}));
        const std::size_t half = natural.data.size() / 2;
        BOOST_TEST(must(format.encode(source, {.max_bytes = half}, {})).data.size() <= half);
        const encoding roomy = must(format.encode(source, {.max_bytes = 136}, {}));
        BOOST_TEST(roomy.data.size() <= 136U);
        BOOST_TEST(roomy.data.size() >= std::min<std::size_t>(natural.data.size(), 120));
        BOOST_TEST(roomy.deviation <= 1.1 * natural.deviation);
        const error fault = refusal(format.encode(source, {.max_bytes = 2}, {}));
        BOOST_TEST((fault.code == errc::does_not_fit && fault.message.find("it needs") != std::string::npos));
    }
}

BOOST_AUTO_TEST_CASE(fills_holes_colours_and_the_background_survive) {
    scene::path ring = through({{10, 10}, {60, 10}, {60, 60}, {10, 60}}, true);
    ring.contours.push_back(through({{20, 20}, {50, 20}, {35, 50}}, true).contours.front());
    scene::picture source = square_of(
        {scene::shape{scene::ellipse{{55, 45}, 50, 50}, scene::fill{green}},
         scene::shape{ring, scene::fill{red, scene::fill_rule::even_odd}},
         scene::shape{scene::rectangle{{70, 80}, 40, 20}, scene::fill{scene::white}, scene::stroke{blue, 4}}});
    source.pages.front().background = yellow;
    for (const pen_format& format : drawing_formats()) {
        BOOST_TEST_INFO_SCOPE(format.name);
        std::vector<warning> warnings;
        const scene::picture shown = format.show(must(format.encode(source, {}, warnings)).data);
        const auto image_of = [](const scene::picture& drawn) {
            const scene::page& first = drawn.pages.at(0);
            return codec::rasterize(scene::still(first.nodes), first.background.value_or(scene::white),
                                    codec::view{drawn.width, drawn.height, 128});
        };
        BOOST_TEST(compare(image_of(source), image_of(shown)).overall < 0.05);
        BOOST_TEST((shown.pages.front().background == yellow && warnings.empty()));
    }
}

BOOST_AUTO_TEST_CASE(a_gray_between_two_levels_stays_gray_and_visible) {
    for (const scene::color gray :
         {scene::color{0x7C, 0x82, 0x80}, scene::color{0xE1, 0xE8, 0xED}, scene::color{0x29, 0x2F, 0x33}}) {
        const scene::picture source = square_of({scene::shape{scene::ellipse{{50, 50}, 60, 60}, scene::fill{gray}}});
        for (const pen_format& format : drawing_formats()) {
            const scene::color given =
                test::shapes_of(format.show(must(format.encode(source, {}, {})).data)).at(0).fill->color;
            BOOST_TEST((given.red == given.green && given.green == given.blue && given != scene::white), format.name);
        }
    }
}

BOOST_AUTO_TEST_CASE(an_ellipse_stays_a_shape_and_thin_black_lines_make_a_basic_biji_drawing) {
    const scene::picture ring = square_of({inked(scene::ellipse{{50, 50}, 80, 40, 45}, 4)});
    const auto first = must(line_drawing::read(must(line_drawing::encode(ring, {.pen_strokes = true})).data));
    BOOST_TEST(std::holds_alternative<line_drawing::ellipse>(std::get<line_drawing::shape>(first.elements.at(0)).body));
    BOOST_TEST(must(biji::read(must(biji::encode(ring, {.pen_strokes = true})).data)).enhanced);
    BOOST_TEST(!must(biji::read(must(biji::encode(square_of({inked(through({{5, 5}, {90, 40}}))}))).data)).enhanced);
}

BOOST_AUTO_TEST_CASE(line_drawing_keeps_each_kind_of_one_second_cycle) {
    using poses = scene::track<scene::pose>;
    constexpr scene::point middle{50, 50};
    const std::vector<scene::animation> cycles{
        {poses{{0, {.center = middle}}, {1, {.center = middle, .angle = 360}}}},
        {poses{{0, {.center = middle}}, {1, {.center = middle, .angle = -360}}}},
        {poses{{0, {}}, {1, {.shift = {30, 20}}}}},
        {poses{{0, {}}, {0.5, {.shift = {0, 40}}}, {1, {}}}},
        {poses{{0, {.center = middle}}, {1, {.center = middle, .scale_x = 0.5, .scale_y = 0.5}}}}};
    for (std::size_t index = 0; index < cycles.size(); ++index) {
        BOOST_TEST_INFO_SCOPE("cycle " << index);
        const scene::picture source = square_of({scene::group{
            {inked(through({{30, 30}, {60, 25}})), inked(through({{40, 40}, {45, 55}}))}, {cycles[index]}}});
        std::vector<warning> warnings;
        const scene::picture shown = pen_formats().front().show(must(line_drawing::encode(source, {}, warnings)).data);
        for (const double seconds : {0.1, 0.4, 0.9, 1.3}) BOOST_TEST(moved_by(source, shown, seconds) < 4);
        BOOST_TEST(warnings.empty());
    }
}

BOOST_AUTO_TEST_CASE(both_drawing_formats_blink) {
    const scene::track<scene::visibility> blink{{0, {true}}, {0.5, {false}}};
    const scene::picture source = square_of({scene::group{{inked(through({{30, 30}, {60, 25}}))}, {{blink}}}});
    for (const pen_format& format : drawing_formats()) {
        const scene::picture shown = format.show(must(format.encode(source, {}, {})).data);
        BOOST_TEST((test::shapes_of(shown, 1.2).size() == 1 && test::shapes_of(shown, 1.7).empty()), format.name);
    }
}

BOOST_AUTO_TEST_CASE(what_a_format_lacks_is_named_in_a_warning) {
    const scene::track<scene::tint> redden{{0, {.stroke = scene::black}}, {1, {.stroke = red}}};
    scene::picture source = square_of({scene::shape{scene::text{"Hi", {10, 40}, 30}, scene::fill{}},
                                       scene::shape{scene::ellipse{{70, 70}, 40, 40}, scene::fill{{40, 120, 210}}},
                                       scene::group{{inked(through({{5, 90}, {40, 70}}))}, {{redden}}}});
    source.pages.emplace_back();
    for (const pen_format& format : pen_formats()) {
        std::vector<warning> warnings;
        must(format.encode(source, {}, warnings));
        for (const char* field : {"text", "color", "animation", "pages"}) {
            BOOST_TEST(names(warnings, field), format.name << " " << field);
        }
        BOOST_TEST(names(warnings, "fill") == format.is_glyph, format.name);
    }
}

BOOST_AUTO_TEST_CASE(a_glyph_carries_its_title_unless_that_would_crowd_out_the_strokes) {
    scene::picture source = doodle(1);
    for (const pen_format& format : glyph_formats()) {
        for (const char* title : {"a", "水", "Thanks!"}) {
            source.title = title;
            BOOST_TEST(format.show(must(format.encode(source, {}, {})).data).title == title);
        }
        source.title = std::string(40, 'a');
        std::vector<warning> warnings;
        BOOST_TEST(format.show(must(format.encode(source, {.max_bytes = 60}, warnings)).data).title.empty());
        BOOST_TEST(names(warnings, "title"));
    }
}

BOOST_AUTO_TEST_CASE(blank_and_extreme_pictures_give_a_stream_or_a_reason) {
    const scene::shape far_out = inked(through({{-1e6, 50}, {1e6, 50}}));
    for (const pen_format& format : pen_formats()) {
        BOOST_TEST_INFO_SCOPE(format.name);
        BOOST_TEST((refusal(format.encode({0, side, {{}}}, {}, {})).code == errc::invalid_argument));
        BOOST_TEST((refusal(format.encode({side, NAN, {{}}}, {}, {})).code == errc::invalid_argument));
        if (const auto blank = format.encode(square_of({}), {}, {})) {
            BOOST_TEST(test::shapes_of(format.show(blank->data)).empty());
        } else {
            BOOST_TEST((format.name == std::string_view("line-glyph") && blank.error().code == errc::unsupported));
        }
        const scene::picture cut = format.show(must(format.encode(square_of({far_out}), {}, {})).data);
        BOOST_TEST(moved_by(square_of({inked(through({{0, 50}, {side, 50}}))}), cut) < 2);
        BOOST_TEST(!test::shapes_of(format.show(must(format.encode({1e4, side, {{{far_out}}}}, {}, {})).data)).empty());
    }
}

}  // namespace emskit::pen
