// Raw pen strokes, through the three character formats and a message.
#include <cmath>
#include <random>

#include <emskit/drawing/convert.hpp>
#include <emskit/drawing/objects.hpp>

#include "codec/common/straying.hpp"
#include "scene/still.hpp"
#include "scene/transform.hpp"
#include "support/support.hpp"

namespace emskit::drawing {
namespace {

using test::must;

constexpr std::array character_formats{format::wvg_glyph, format::line_glyph, format::biji_character};
constexpr object_type agreed_type{0x80};
constexpr double cell = 200;
constexpr double tremor = 0.006 * cell;

/// A loop like a written "l", a sharp "v" and a dot, as the writer meant them.
std::vector<std::vector<scene::point>> meant() {
    std::vector<std::vector<scene::point>> strokes(2);
    for (int step = 0; step <= 150; ++step) {
        const double turn = (step / 150.0 - 0.5) * 6;
        strokes[0].push_back({60 + 14 * turn - 32 * std::sin(turn), 100 - 70 * std::cos(turn)});
    }
    for (int step = -60; step <= 60; ++step) strokes[1].push_back({150 + step / 2.0, 170 - 1.4 * std::abs(step)});
    strokes.emplace_back(12, scene::point{150, 45});
    return strokes;
}

handwriting shaky(unsigned seed, double width = cell) {
    std::minstd_rand chance(seed);
    const auto shake = [&] { return tremor * (static_cast<double>(chance() % 2001) / 1000 - 1); };
    handwriting written{meant(), width, cell};
    for (std::vector<scene::point>& stroke : written.strokes) {
        for (scene::point& at : stroke) at = at + scene::point{shake(), shake()};
    }
    return written;
}

/// What the character draws, in the writer's cell.
std::vector<std::vector<scene::point>> drawn_by(const object& item, double width = cell) {
    const scene::picture shown = must(to_scene(item.data, format_of(item).value()));
    const double scale = std::max(width / shown.width, cell / shown.height);
    const scene::matrix back = scene::translation({width / 2, cell / 2}) * scene::scaling(scale, scale) *
                               scene::translation({-shown.width / 2, -shown.height / 2});
    std::vector<scene::shape> shapes = scene::still(shown.pages.at(0).nodes);
    for (scene::shape& each : shapes) each.geometry = transformed(each.geometry, back);
    return test::chains_of(shapes, 0.1);
}

}  // namespace

BOOST_AUTO_TEST_CASE(shaky_strokes_come_out_within_the_bound_and_a_looser_bound_costs_less) {
    for (const format kind : character_formats) {
        for (const double width : {cell, 1.1 * cell, 1.4 * cell}) {
            const handwriting written = shaky(static_cast<unsigned>(width), width);
            std::vector<std::size_t> sizes;
            for (const double bound : {0.015, 0.03, 0.06}) {
                BOOST_TEST_INFO_SCOPE(to_string(kind) << ", width " << width << ", bound " << bound);
                const object item =
                    must(from_strokes(written, {.format = kind, .type = agreed_type, .max_deviation = bound}));
                BOOST_TEST((format_of(item) == kind));
                BOOST_TEST(test::distance_between(meant(), drawn_by(item, width)) <= bound * width + tremor);
                sizes.push_back(item.data.size());
            }
            BOOST_TEST((sizes[0] >= sizes[1] && sizes[1] >= sizes[2] && sizes[0] > sizes[2]), to_string(kind));
        }
    }
}

BOOST_AUTO_TEST_CASE(jitter_costs_a_few_bytes_on_average) {
    for (const format kind : character_formats) {
        const options settings{.format = kind, .type = agreed_type};
        const std::size_t steady = must(from_strokes({meant(), cell, cell}, settings)).data.size();
        constexpr unsigned hands = 6;
        std::size_t total = 0;
        for (unsigned seed = 1; seed <= hands; ++seed) total += must(from_strokes(shaky(seed), settings)).data.size();
        BOOST_TEST(total <= hands * (steady + 4));
    }
}

BOOST_AUTO_TEST_CASE(strokes_with_no_cell_fill_their_own_in_any_unit_and_keep_their_text) {
    handwriting tiny{.strokes = meant(), .text = "lv"};
    for (std::vector<scene::point>& stroke : tiny.strokes) {
        for (scene::point& at : stroke) at = at * 1e-5 - scene::point{7, 3};
    }
    for (const format kind : character_formats) {
        const object item = must(from_strokes(tiny, {.format = kind, .type = agreed_type}));
        scene::box ink;
        for (const std::vector<scene::point>& stroke : drawn_by(item)) {
            for (const scene::point at : stroke) ink.include(at);
        }
        BOOST_TEST(ink.width() > 0.6 * cell, to_string(kind));
        BOOST_TEST(must(to_scene(item.data, kind)).title == (kind == format::wvg_glyph ? "" : "lv"));
    }
}

BOOST_AUTO_TEST_CASE(a_lone_tap_is_a_dot_and_no_points_or_a_bad_one_is_refused) {
    for (const format kind : character_formats) {
        const options settings{.format = kind, .type = agreed_type};
        const std::vector<std::vector<scene::point>> tap{{{50, 150}}};
        BOOST_TEST(test::distance_between(tap, drawn_by(must(from_strokes({tap, cell, cell}, settings)))) <
                   0.03 * cell);
        BOOST_TEST(test::refusal(from_strokes({.strokes = {{}}}, settings)).field == "strokes");
        BOOST_TEST(test::refusal(from_strokes({.strokes = {{{0, 0}, {NAN, 1}}}}, settings)).field == "strokes");
    }
}

}  // namespace emskit::drawing
