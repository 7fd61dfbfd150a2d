#include "scene/arc.hpp"
#include "scene/flatten.hpp"
#include "scene/path.hpp"
#include "scene/still.hpp"
#include "scene/transform.hpp"
#include "support/support.hpp"

using namespace emskit::scene;

namespace {

bool near(point a, point b, double slack = 1e-6) { return distance(a, b) <= slack; }

double area_of(const geometry& shape) { return signed_area(flattened(to_path(shape).contours.at(0), 1e-4)); }

}  // namespace

BOOST_AUTO_TEST_CASE(a_positive_bulge_rises_when_going_right) {
    BOOST_TEST(near(point_at({0, 0}, arc_to{0.5, {10, 0}}, 0.5), {5, -5}));
    BOOST_TEST(near(point_at({0, 0}, arc_to{-0.2, {10, 0}}, 0.5), {5, 2}));
}

BOOST_AUTO_TEST_CASE(svg_arc_flags_choose_among_four_arcs) {
    // Two circles of radius 5 pass through (0, 0) and (8, 0); their centres are 3 above and below the chord.
    struct row {
        bool large, clockwise;
        double furthest_y;
    };
    for (const row& expected : {row{false, true, -2}, {false, false, 2}, {true, true, -8}, {true, false, 8}}) {
        contour line;
        append_arc(line.pieces, line.start, {5, 5, 0, expected.large, expected.clockwise, {8, 0}});
        const box extent = bounds(line);
        BOOST_TEST(std::abs(extent.low.y + extent.high.y - expected.furthest_y) < 0.01);
        BOOST_TEST(near(end_of(line), {8, 0}));
    }
}

BOOST_AUTO_TEST_CASE(svg_arc_radii_grow_until_they_reach) {
    contour line;
    append_arc(line.pieces, line.start, {2, 1, 0, false, true, {40, 0}});
    BOOST_TEST(near(bounds(line).low, {0, -10}, 0.01));
}

BOOST_AUTO_TEST_CASE(outlines_run_clockwise_and_have_their_area) {
    constexpr double pi = std::numbers::pi;
    BOOST_TEST(std::abs(area_of(ellipse{{3, 4}, 8, 2, 30}) - 4 * pi) < 0.01);
    BOOST_TEST(std::abs(area_of(rectangle{{3, 4}, 8, 4, 1, 30}) - (28 + pi)) < 0.01);
    BOOST_TEST(std::abs(area_of(path{{reversed(outline(ellipse{{}, 2, 2}))}}) + pi) < 0.01);
    const auto ring = flattened(outline(rectangle{{}, 2, 2}), 1);
    BOOST_TEST(winding_number(ring, {0, 0}) == 1);
    BOOST_TEST(winding_number(ring, {2, 0}) == 0);
}

BOOST_AUTO_TEST_CASE(a_sheared_circle_is_an_ellipse_and_a_sheared_square_a_path) {
    const matrix shear{1, 0, 1, 1, 0, 0};
    const auto oval = std::get<ellipse>(transformed(ellipse{{}, 1, 1}, shear));
    BOOST_TEST(near({oval.width, oval.height}, {std::numbers::phi, 1 / std::numbers::phi}));
    BOOST_TEST(std::holds_alternative<path>(transformed(rectangle{{}, 1, 1}, shear)));
}

BOOST_AUTO_TEST_CASE(a_mirror_turns_an_arc_the_other_way) {
    const contour mirrored = transformed(contour{{0, 0}, {arc_to{0.5, {10, 0}}}}, scaling(1, -1));
    BOOST_TEST(near(point_at(mirrored.start, mirrored.pieces.at(0), 0.5), {5, 5}));
}

BOOST_AUTO_TEST_CASE(mirrored_text_covers_the_place_of_its_mirror_image) {
    const text word{"left", {10, 20}, 12};
    BOOST_TEST((std::get<text>(transformed(word, scaling(-1, 1))) == text{"left", {-10, 20}, 12, 0, text_anchor::end}));
    const auto hanging = std::get<text>(transformed(word, scaling(1, -1)));
    BOOST_TEST(near(heading(hanging.angle), {-1, 0}));
    BOOST_TEST((hanging.anchor == text_anchor::end));
}

BOOST_AUTO_TEST_CASE(a_still_follows_the_timing_of_its_animation) {
    const auto center_at = [](ending then, double seconds) {
        const animation slide{track<pose>{{0, {}}, {1, {.shift = {10, 0}}}}, 1, 2, then};
        const std::vector<node> nodes{group{{shape{ellipse{{}, 1, 1}}}, {slide}}};
        return std::get<ellipse>(still(nodes, seconds).at(0).geometry).center.x;
    };
    BOOST_TEST(center_at(ending::hold, 0) == 0);
    BOOST_TEST(center_at(ending::hold, 2) == 5);
    BOOST_TEST(center_at(ending::hold, 4) == 10);
    BOOST_TEST(center_at(ending::repeat, 4) == 5);
    BOOST_TEST(center_at(ending::release, 4) == 0);
}
