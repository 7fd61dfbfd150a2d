#include "optimizer/fit/outlines.hpp"
#include "optimizer/fit/repeats.hpp"
#include "optimizer/fit/shapes.hpp"
#include "scene/transform.hpp"

namespace emskit::codec::fit {
BOOST_AUTO_TEST_SUITE(patterns)

BOOST_AUTO_TEST_CASE(shapes_are_found_in_their_outlines) {
    const scene::contour oval = scene::outline(scene::ellipse{{60, 50}, 80, 30, 20});
    BOOST_TEST(gap_between(scene::outline(as_ellipse(sample_outline(oval, 1)).value()), oval) < 0.3);
    const scene::contour card = scene::outline(scene::rectangle{{60, 50}, 80, 40, 8, -30});
    BOOST_TEST(gap_between(scene::outline(as_rectangle(sample_outline(card, 1)).value()), card) < 0.5);
    const star found = as_star(sample_outline(outline(star{{64, 64}, 5, 50, 19, 10}), 1)).value();
    BOOST_TEST(found.tips == 5);
    BOOST_TEST(std::abs(found.angle - 10) < 1);
    BOOST_TEST(std::abs(found.notch_radius - 19) < 0.5);
}

BOOST_AUTO_TEST_CASE(other_outlines_are_not_taken_for_shapes) {
    const sampled_outline kite = sample_outline(chain_of({{60, 10}, {90, 40}, {60, 120}, {30, 40}}, true), 1);
    BOOST_TEST((!as_ellipse(kite) && !as_rectangle(kite) && !as_star(kite)));
    BOOST_TEST(!as_ellipse(sample_outline(box_of(10, 10, 60, 60), 1)));
    BOOST_TEST(!as_rectangle(sample_outline(chain_of({{10, 10}, {60, 10}, {60, 60}, {10, 60}}), 1)));
}

BOOST_AUTO_TEST_CASE(a_copy_is_found_moved_turned_or_mirrored) {
    const scene::contour flag = chain_of({{0, 0}, {0, 50}, {8, 50}, {8, 22}, {35, 10}}, true);
    const sampled_outline original = sample_outline(flag, 1);
    const sampled_outline unlike = sample_outline(disc_of({20, 20}, 18), 1);
    for (const scene::matrix& change : {scene::matrix{}, scene::rotation(67.5), scene::scaling(-1, 1),
                                        scene::rotation(-45) * scene::scaling(1, -1)}) {
        const scene::contour copy = scene::transformed(flag, scene::translation({70, 40}) * change);
        const sampled_outline traced = sample_outline(copy, 1);
        const auto found = find_repeats(std::vector{&original, &unlike, &traced}, 22.5);
        BOOST_TEST(found[1].empty());
        BOOST_TEST_REQUIRE(found[2].size() == 1U);
        BOOST_TEST(gap_between(scene::transformed(flag, to_matrix(found[2][0])), copy) < 0.1);
    }
}

BOOST_AUTO_TEST_CASE(places_in_rows_and_columns_are_one_array) {
    std::vector<scene::point> places{{3, 99}};
    for (const double x : {30, 10, 40, 20}) {
        for (const double y : {35, 5, 20}) places.push_back({x, y});
    }
    const std::vector<array> found = find_arrays(places, 0.5, 16);
    BOOST_TEST_REQUIRE(found.size() == 2U);
    const array large = std::ranges::max(found, {}, &array::columns);
    BOOST_TEST((large.columns == 4 && large.rows == 3 && large.pitch == scene::point{10, 15}));
    BOOST_TEST((places[large.members.front()] == scene::point{10, 5}));
    for (const array& each : find_arrays(places, 0.5, 2)) BOOST_TEST(each.members.size() <= 4U);
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace emskit::codec::fit
