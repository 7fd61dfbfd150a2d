#include <algorithm>
#include <random>

#include "optimizer/prepare/grid_pattern.hpp"
#include "optimizer/prepare/samples.hpp"

namespace emskit::codec {
namespace {

constexpr auto even_odd = scene::fill_rule::even_odd;
const preparation with_pens{.view = canvas, .pens = {1.28, 2.56, 5.12}};

std::size_t contour_count(const scene::shape& drawn) { return scene::to_path(drawn.geometry).contours.size(); }

/// Prepares a layer, and checks that the formats can draw the result and that it looks the same.
prepared_layer prepared(const layer& drawn, const preparation& wanted = {.view = canvas}) {
    prepared_layer made = prepare(drawn, wanted);
    BOOST_TEST(std::ranges::all_of(made.shapes, [&](const scene::shape& each) {
        return (contour_count(each) == 1 || !wanted.bridge_holes) && (!each.fill || each.fill->rule != even_odd);
    }));
    const picture_change change = compare(image_of(drawn), image_of(made));
    BOOST_TEST(change.likeness() > 0.98);
    BOOST_TEST(change.worst_patch < 0.1);
    return made;
}

scene::shape washer() { return filled({disc_of({64, 64}, 40), disc_of({64, 64}, 20)}, blue, even_odd); }

}  // namespace

BOOST_AUTO_TEST_CASE(separate_outlines_become_separate_shapes_and_keep_their_curves) {
    scene::shape both = filled({disc_of({30, 30}, 20), disc_of({90, 90}, 10)});
    both.stroke = scene::stroke{red, 2};
    const auto made = prepared({{both}});
    BOOST_TEST_REQUIRE(made.shapes.size() == 2U);
    BOOST_TEST((made.shapes[1] == scene::shape{scene::path{{disc_of({90, 90}, 10)}}, both.fill, both.stroke}));
}

BOOST_AUTO_TEST_CASE(a_hole_over_one_colour_is_painted_over) {
    const auto made = prepared({{filled({box_of(10, 10, 120, 120)}, red), washer()}});
    BOOST_TEST_REQUIRE(made.shapes.size() == 3U);
    BOOST_TEST((made.shapes[2].fill->color == red));
}

BOOST_AUTO_TEST_CASE(a_hole_over_several_colours_or_over_the_unknown_is_bridged) {
    const layer drawn{{filled({box_of(10, 10, 64, 120)}, red), washer()}};
    BOOST_TEST(prepared(drawn).shapes.size() == 2U);
    BOOST_TEST(contour_count(prepared(drawn, {.view = canvas, .bridge_holes = false}).shapes.at(1)) == 2U);
    BOOST_TEST(prepared({{washer()}}, {.view = canvas, .isolated = true}).shapes.size() == 1U);
}

BOOST_AUTO_TEST_CASE(a_hidden_hole_is_left_out) {
    const auto made = prepared({{washer(), filled({disc_of({64, 64}, 25)}, red)}});
    BOOST_TEST_REQUIRE(made.shapes.size() == 2U);
    BOOST_TEST((made.shapes[0] == filled({disc_of({64, 64}, 40)}, blue)));
}

BOOST_AUTO_TEST_CASE(an_island_in_a_hole_comes_after_it) {
    const auto target = filled({disc_of({64, 64}, 10), disc_of({64, 64}, 50), disc_of({64, 64}, 30)}, red, even_odd);
    BOOST_TEST(prepared({{target}}).shapes.size() == 3U);
}

BOOST_AUTO_TEST_CASE(crossing_contours_keep_their_look_under_either_rule) {
    std::mt19937 random(7);
    const auto anywhere = [&] {
        return scene::point{static_cast<double>(random() % 160) - 16, static_cast<double>(random() % 128)};
    };
    for (int round = 0; round < 12; ++round) {
        BOOST_TEST_INFO_SCOPE("round " << round);
        const scene::contour tangle = chain_of({anywhere(), anywhere(), anywhere(), anywhere(), anywhere()}, true);
        const auto rule = round % 2 == 0 ? even_odd : scene::fill_rule::nonzero;
        const auto crossed =
            filled({tangle, disc_of(anywhere(), 30), scene::reversed(disc_of(anywhere(), 12))}, blue, rule);
        prepared({{filled({disc_of(anywhere(), 50)}, red), crossed}});
    }
}

BOOST_AUTO_TEST_CASE(what_cannot_be_seen_is_dropped) {
    const scene::shape seen = filled({box_of(10, 10, 60, 60)}, red);
    const auto made = prepared({{
        filled({box_of(20, 20, 30, 30)}),
        stroked(chain_of({{20, 40}, {50, 40}}), {}),
        seen,
        filled({box_of(40, 40, 50, 50)}, {253, 2, 0}),
        filled({box_of(200, 0, 300, 50)}),
        filled({box_of(100, 100, 100.2, 100.2)}),
    }});
    BOOST_TEST((made.shapes == std::vector{seen}));
}

BOOST_AUTO_TEST_CASE(a_fill_of_the_whole_picture_becomes_the_background) {
    const layer drawn{
        {filled({disc_of({9, 9}, 5)}), filled({box_of(0, 0, 128, 128)}, blue), filled({disc_of({64, 64}, 9)}, red)}};
    BOOST_TEST((prepared(drawn).background == blue && prepared(drawn).shapes.size() == 1));
    BOOST_TEST(prepared(drawn, {.view = canvas, .has_background = false}).shapes.size() == 2U);
}

BOOST_AUTO_TEST_CASE(an_open_filled_line_is_stroked_apart_from_its_fill) {
    const auto made =
        prepared({{{scene::path{{chain_of({{10, 10}, {60, 100}, {110, 10}})}}, scene::fill{red}, scene::stroke{}}}});
    BOOST_TEST_REQUIRE(made.shapes.size() == 2U);
    BOOST_TEST((!made.shapes[0].stroke && !made.shapes[1].fill));
}

BOOST_AUTO_TEST_CASE(strokes_become_fills_when_asked_or_far_too_wide) {
    const scene::contour loop = chain_of({{20, 20}, {100, 100}, {100, 20}, {20, 100}});
    const auto is_fill = [](const scene::shape& each) { return !each.stroke; };
    for (const scene::stroke& pen :
         {scene::stroke{red, 6}, scene::stroke{red, 6, scene::line_cap::butt, scene::line_join::miter, {20, 9}}}) {
        BOOST_TEST(std::ranges::all_of(
            prepared({{stroked(loop, pen)}}, {.view = canvas, .strokes = stroke_policy::outlines}).shapes, is_fill));
    }
    preparation nearest = with_pens;
    nearest.strokes = stroke_policy::nearest_pens;
    BOOST_TEST(!is_fill(prepared({{stroked(loop, {red, 11})}}, nearest).shapes.at(0)));
    BOOST_TEST(is_fill(prepared({{stroked(loop, {red, 30})}}, nearest).shapes.at(0)));
    BOOST_TEST(is_fill(prepared({{filled({disc_of({64, 64}, 60)}), stroked(loop, {red, 11})}}, nearest).shapes.at(1)));
}

BOOST_AUTO_TEST_CASE(a_stroke_takes_a_pen_only_where_that_keeps_its_weight) {
    const auto pen_for = [](double width, scene::line_cap cap = scene::line_cap::round) {
        const scene::stroke pen{.width = width, .cap = cap};
        return prepare({{stroked(chain_of({{20, 20}, {100, 70}}), pen)}}, with_pens).shapes.at(0).stroke;
    };
    BOOST_TEST((pen_for(5) == scene::stroke{.width = 5.12}));
    BOOST_TEST(!pen_for(3.8));
    BOOST_TEST(!pen_for(8));
    BOOST_TEST(!pen_for(5, scene::line_cap::butt));
    // A quarter of the finest pen's width leaves a quarter of its ink.
    BOOST_TEST((pen_for(0.32) == scene::stroke{.color = {191, 191, 191}, .width = 1.28}));
}

BOOST_AUTO_TEST_CASE(a_paler_pen_blends_with_what_it_lies_on) {
    const layer drawn{
        {filled({box_of(10, 10, 120, 120)}, red), stroked(chain_of({{20, 20}, {100, 70}}), {blue, 0.32})}};
    BOOST_TEST((prepare(drawn, with_pens).shapes.at(1).stroke->color == scene::color{191, 0, 64}));
}

BOOST_AUTO_TEST_CASE(a_fill_thinner_than_a_sample_is_not_lost) {
    for (const double left : {20.0, 20.1, 20.2, 20.3, 20.4}) {
        BOOST_TEST(prepare({{filled({box_of(left, 10, left + 0.15, 110)})}}, {.view = canvas}).shapes.size() == 1U);
    }
}

BOOST_AUTO_TEST_CASE(short_strokes_that_follow_on_become_one_line) {
    layer signature;
    for (int part = 0; part < 40; ++part) {
        const auto at = [](int step) { return scene::point{10 + 2.5 * step, 64 + 20 * std::sin(step / 4.0)}; };
        signature.shapes.push_back(stroked(chain_of({at(part), at(part + 1)}), {.width = 2.3 + part % 5 * 0.1}));
    }
    const auto made = prepared(signature, with_pens);
    BOOST_TEST_REQUIRE(made.shapes.size() == 1U);
    BOOST_TEST(made.shapes[0].stroke->width == 2.56);
}

BOOST_AUTO_TEST_CASE(random_cells_become_one_outline_for_each_colour_that_inks_just_those_cells) {
    std::mt19937 random(5);
    for (int round = 0; round < 20; ++round) {
        BOOST_TEST_INFO_SCOPE("round " << round);
        const bool is_coloured = round % 2 == 1;
        layer cells;
        for (int cell = 0; cell < 30 * 30; ++cell) {
            if (random() % 20 > 4U + round / 2) continue;
            const double left = 4 + cell % 30 * 4;
            const int top = 4 + cell / 30 * 4;
            cells.shapes.push_back(
                filled({box_of(left, top, left + 4, top + 4)}, is_coloured && random() % 2 == 0 ? red : blue));
        }
        const auto made = prepare(cells, {.view = canvas, .merge_cells = true});
        BOOST_TEST(made.shapes.size() == (is_coloured ? 2U : 1U));
        BOOST_TEST((image_of(made).pixels == image_of(cells).pixels));
        BOOST_TEST(is_grid_pattern(cells.shapes, canvas));
    }
    BOOST_TEST(!is_grid_pattern(std::vector{filled({box_of(0, 0, 40, 128)}), washer()}, canvas));
}

BOOST_AUTO_TEST_CASE(thin_even_fills_become_strokes) {
    const scene::contour smile{{30, 70}, {scene::arc_to{-0.3, {100, 70}}}};
    for (const scene::contour& middle :
         {smile, disc_of({64, 64}, 30), chain_of({{20, 20}, {20, 80}, {60, 110}}), chain_of({{9, 9}})}) {
        BOOST_TEST_INFO_SCOPE("from " << middle.start.x);
        const auto outlined =
            prepare({{stroked(middle, {red, 5})}},
                    {.view = canvas, .strokes = stroke_policy::outlines, .isolated = true, .bridge_holes = false});
        const auto made =
            prepared({outlined.shapes}, {.view = canvas, .pens = with_pens.pens, .strokes = stroke_policy::rough});
        BOOST_TEST_REQUIRE(made.shapes.size() == 1U);
        BOOST_TEST((!made.shapes[0].fill && made.shapes[0].stroke == scene::stroke{red, 5.12}));
    }
}

BOOST_AUTO_TEST_CASE(tapering_and_branching_fills_stay_fills) {
    const scene::contour wedge = chain_of({{10, 10}, {110, 15}, {10, 20}}, true);
    const scene::contour tee =
        chain_of({{10, 40}, {90, 40}, {90, 45}, {52, 45}, {52, 90}, {47, 90}, {47, 45}, {10, 45}}, true);
    const layer drawn{{filled({wedge}), filled({tee})}};
    BOOST_TEST((prepared(drawn, with_pens).shapes == drawn.shapes));
}

BOOST_AUTO_TEST_CASE(a_shape_that_is_not_a_number_is_left_out_with_a_warning) {
    std::vector<warning> warnings;
    BOOST_TEST(prepare({{filled({box_of(0, 0, std::nan(""), 9)})}}, with_pens, warnings).shapes.empty());
    BOOST_TEST(warnings.size() == 1U);
}

}  // namespace emskit::codec
