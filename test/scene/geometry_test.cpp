#include <numbers>
#include <numeric>

#include "scene/geometry/boolean.hpp"
#include "scene/geometry/dashing.hpp"
#include "scene/geometry/polyline.hpp"
#include "scene/geometry/scan_conversion.hpp"
#include "scene/geometry/sections.hpp"
#include "scene/geometry/stroking.hpp"
#include "scene/path.hpp"
#include "support/support.hpp"

namespace emskit::scene {
namespace {

constexpr double fine_tolerance = 0.001;

path open_line(const std::vector<point>& points) { return {{polyline(points, false)}}; }

double inked_area(const path& lines, const stroke& pen) {
    auto steps = step_budget::unlimited();
    return path_boolean::of({stroke_outline(lines, pen, fine_tolerance)}, {}, fine_tolerance, steps)
        .value()
        .area(boolean_op::unite);
}

}  // namespace

BOOST_AUTO_TEST_CASE(caps_and_joins_add_their_own_areas, *boost::unit_test::tolerance(0.001)) {
    constexpr double pi = std::numbers::pi;
    const path line = open_line({{0, 0}, {10, 0}}), corner = open_line({{0, 0}, {10, 0}, {10, 10}});
    BOOST_TEST(inked_area(line, {.width = 2, .cap = line_cap::butt}) == 20.0);
    BOOST_TEST(inked_area(line, {.width = 2, .cap = line_cap::square}) == 24.0);
    BOOST_TEST(inked_area(line, {.width = 2, .cap = line_cap::round}) == 20 + pi);
    BOOST_TEST(inked_area(corner, {.width = 2, .cap = line_cap::butt, .join = line_join::miter}) == 40.0);
    BOOST_TEST(inked_area(corner, {.width = 2, .cap = line_cap::butt, .join = line_join::bevel}) == 39.5);
    BOOST_TEST(inked_area(corner, {.width = 2, .cap = line_cap::butt, .join = line_join::round}) == 39 + pi / 4);
    BOOST_TEST(inked_area(open_line({{3, 3}}), {.width = 2, .cap = line_cap::square}) == 4.0);
    BOOST_TEST(inked_area(line, {.width = 2, .cap = line_cap::butt, .dashes = {3}}) == 12.0);
}

BOOST_AUTO_TEST_CASE(a_miter_longer_than_four_widths_is_bevelled) {
    const auto tip_of = [](double half_angle) {
        const path wedge = open_line({heading(half_angle) * -50, {0, 0}, heading(-half_angle) * -50});
        return bounds(stroke_outline(wedge, {.width = 2, .join = line_join::miter}, fine_tolerance)).high.x;
    };
    BOOST_TEST(tip_of(15) == 1 / std::sin(radians(15)), boost::test_tools::tolerance(1e-6));
    BOOST_TEST(tip_of(14) == std::sin(radians(14)), boost::test_tools::tolerance(1e-6));
}

BOOST_AUTO_TEST_CASE(the_outline_of_a_curve_is_a_few_curves) {
    const path ring = stroke_outline(to_path(ellipse{{0, 0}, 20, 20}), {.width = 4}, fine_tolerance);
    BOOST_TEST_REQUIRE(ring.contours.size() == 2U);
    for (const contour& side : ring.contours) {
        BOOST_TEST_REQUIRE(side.pieces.size() == 2U);
        BOOST_TEST(std::holds_alternative<arc_to>(side.pieces.front()));
    }
    const path wave{{{.pieces = {cubic_to{{30, -40}, {60, 40}, {90, 0}}}}}};
    const path outline = stroke_outline(wave, {.width = 6}, 0.05);
    BOOST_TEST(outline.contours.at(0).pieces.size() <= 18U);
    const std::vector<point> center = flattened(wave.contours[0], fine_tolerance);
    for (const point p : flattened(outline.contours[0], fine_tolerance)) {
        BOOST_TEST_REQUIRE(std::abs(distance(p, nearest_on_polyline(p, center)) - 3) < 0.05);
    }
}

BOOST_AUTO_TEST_CASE(a_pen_wider_than_its_circle_leaves_no_hole) {
    BOOST_TEST(inked_area(to_path(ellipse{{0, 0}, 2, 2}), {.width = 6}) == 16 * std::numbers::pi,
               boost::test_tools::tolerance(0.002));
}

BOOST_AUTO_TEST_CASE(a_dash_runs_on_through_the_start_of_a_closed_contour) {
    auto steps = step_budget::unlimited();
    const std::vector<double> pattern{6, 4};
    const path dashes = dashed(to_path(rectangle{{5, 5}, 10, 10}), pattern, 3, fine_tolerance, steps).value();
    BOOST_TEST_REQUIRE(dashes.contours.size() == 4U);
    BOOST_TEST(distance(dashes.contours[0].start, {0, 3}) < 1e-9);
    BOOST_TEST(distance(end_of(dashes.contours[0]), {3, 0}) < 1e-9);

    step_budget few(steps_for_a_dash);
    BOOST_TEST(!dashed(open_line({{0, 0}, {100, 0}}), pattern, 0, fine_tolerance, few).has_value());
}

BOOST_AUTO_TEST_CASE(simplifying_keeps_only_the_corners_that_matter) {
    const std::vector<point> points{{0, 0}, {5, 0.4}, {10, 0}, {10.3, 5}, {10, 10}};
    BOOST_TEST((simplified(points, 0.5) == std::vector<point>{{0, 0}, {10, 0}, {10, 10}}));
    BOOST_TEST((simplified(points, 0.1) == points));
}

BOOST_AUTO_TEST_CASE(coverage_adds_up_to_the_area) {
    const polygon_set disc = to_polygons(to_path(ellipse{{8, 8}, 10, 10}), fill_rule::nonzero, fine_tolerance);
    const coverage covered = coverage_of(disc, {.columns = 16, .rows = 16});
    BOOST_TEST(std::accumulate(covered.shares.begin(), covered.shares.end(), 0.0) == 25 * std::numbers::pi,
               boost::test_tools::tolerance(0.002));
}

}  // namespace emskit::scene
