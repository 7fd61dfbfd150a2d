#include "optimizer/fit/fitter.hpp"

#include <array>

#include "optimizer/fit/clip.hpp"
#include "optimizer/fit/join.hpp"
#include "optimizer/fit/outlines.hpp"
#include "optimizer/fit/smooth.hpp"

namespace emskit::codec::fit {
BOOST_AUTO_TEST_SUITE(fitting)

const lattice every_other_pixel{axis::even(0, 2, 65), axis::even(0, 2, 65)};
constexpr run_code polyline{.fixed_bits = 20, .point_bits = 14};
constexpr run_code circular{
    .kind = run_kind::circular, .fixed_bits = 20, .point_bits = 14, .arc_bits = 4, .straight_bits = 4};
constexpr run_code curved{.kind = run_kind::bezier, .fixed_bits = 20, .point_bits = 15};

fitted_run fitted(const scene::contour& line, const std::vector<run_code>& codes, double tolerance = 1.5) {
    const auto best =
        fitter(sample_outline(line, tolerance), every_other_pixel, {.bulge_steps = 7, .bezier = true}).best(codes);
    BOOST_TEST_REQUIRE(best.has_value());
    return *best;
}

BOOST_AUTO_TEST_CASE(a_line_of_many_points_keeps_only_its_corners) {
    std::vector<scene::point> points;
    for (int x = 10; x < 90; ++x) points.push_back({1.0 * x, 20});
    for (int y = 20; y <= 100; ++y) points.push_back({90, 1.0 * y});
    const fitted_run made = fitted(chain_of(points), {polyline, circular, curved});
    BOOST_TEST(made.code == 0U);
    BOOST_TEST(made.bits == 20 + 2 * 14);
    BOOST_TEST(gap_between(to_contour(made.line, every_other_pixel), chain_of(points)) < 0.01);
}

BOOST_AUTO_TEST_CASE(a_half_circle_is_one_arc_and_an_s_is_one_cubic) {
    const fitted_run arc = fitted({{20, 64}, {scene::arc_to{0.5, {108, 64}}}}, {polyline, circular, curved});
    BOOST_TEST_REQUIRE(arc.line.steps.size() == 1U);
    BOOST_TEST(std::abs(arc.line.steps[0].bulge) == 7);
    const fitted_run elbow = fitted({{10, 100}, {scene::cubic_to{{80, 100}, {50, 20}, {120, 20}}}}, {polyline, curved});
    BOOST_TEST(elbow.code == 1U);
    BOOST_TEST(elbow.line.steps.size() == 3U);
}

BOOST_AUTO_TEST_CASE(a_last_point_that_the_format_supplies_is_free) {
    run_code polygon = polyline;
    polygon.closes = closing::after_straight;
    BOOST_TEST(fitted(box_of(10, 10, 50, 90), {polyline}).bits == 20 + 4 * 14);
    BOOST_TEST(fitted(box_of(10, 10, 50, 90), {polygon}).bits == 20 + 3 * 14);
}

BOOST_AUTO_TEST_CASE(short_steps_are_relative_and_long_ones_absolute) {
    constexpr run_code relative{.fixed_bits = 20, .point_bits = 6, .reach = step_range{{-3, -4}, {3, 3}}};
    BOOST_TEST(fitted(chain_of({{10, 10}, {16, 16}, {22, 10}, {28, 16}}), {polyline, relative}).code == 1U);
    BOOST_TEST(fitted(chain_of({{10, 10}, {100, 100}}), {polyline, relative}).code == 0U);
}

BOOST_AUTO_TEST_CASE(a_dot_has_no_steps) {
    const fitted_run dot = fitted({.start = {31.7, 40.2}}, {polyline});
    BOOST_TEST(dot.line.steps.empty());
    BOOST_TEST((dot.line.start == grid_point{16, 20}));
}

BOOST_AUTO_TEST_CASE(any_outline_stays_near_and_costs_what_is_said) {
    std::mt19937 random(1);
    for (int round = 0; round < 24; ++round) {
        BOOST_TEST_INFO_SCOPE("round " << round);
        const scene::contour line = scribble(random, 1 + round % 5, round % 2 == 0);
        const run_code code = std::array{polyline, circular, curved}[round % 3];
        const fitted_run fine = fitted(line, {code}, 1.5);
        const fitted_run rough = fitted(line, {code}, 6);
        BOOST_TEST(gap_between(to_contour(fine.line, every_other_pixel), line) < 2 * 1.5);
        BOOST_TEST(gap_between(to_contour(rough.line, every_other_pixel), line) < 2 * 6);
        BOOST_TEST(rough.bits <= fine.bits);
        BOOST_TEST(bits_of(fine.line, code).value() == fine.bits);
        BOOST_TEST((reversed(reversed(fine.line)) == fine.line));
    }
}

BOOST_AUTO_TEST_CASE(strokes_that_meet_are_chained_whichever_way_they_run) {
    const auto chains = join_strokes({chain_of({{0, 0}, {10, 0}}), chain_of({{50, 50}, {60, 60}}),
                                      chain_of({{10, 10}, {10, 0.1}}), chain_of({{10, 10}, {0, 0}})},
                                     0.5);
    BOOST_TEST_REQUIRE(chains.size() == 2U);
    BOOST_TEST(chains[0].closed);
    BOOST_TEST(!chains[1].closed);
}

BOOST_AUTO_TEST_CASE(an_arrow_is_one_run_that_goes_back_over_its_head) {
    const std::array codes{polyline};
    const auto coded = [&](const scene::contour& part) {
        return cheapest_form(fitted(part, {polyline}).line, codes).value();
    };
    const std::vector<scene::contour> parts{chain_of({{10, 60}, {100, 60}}), chain_of({{70, 30}, {100, 60}, {70, 90}})};
    const auto spliced = splice_runs({coded(parts[0]), coded(parts[1])}, every_other_pixel, codes);
    BOOST_TEST_REQUIRE(spliced.size() == 1U);
    BOOST_TEST(spliced[0].bits == 20 + 4 * 14);
    const raster apart = image_of({{stroked(parts[0], {.width = 3}), stroked(parts[1], {.width = 3})}});
    const raster joined = image_of({{stroked(to_contour(spliced[0].line, every_other_pixel), {.width = 3})}});
    BOOST_TEST(compare(apart, joined).worst_patch < 0.1);
}

BOOST_AUTO_TEST_CASE(bridged_rings_fill_as_the_rings_do) {
    const std::vector<scene::contour> rings{box_of(10, 10, 110, 110), scene::reversed(box_of(20, 20, 50, 50)),
                                            scene::reversed(box_of(70, 60, 100, 100))};
    std::vector<run> runs;
    runs.reserve(rings.size());
    for (const scene::contour& ring : rings) runs.push_back(fitted(ring, {polyline}).line);
    const scene::contour whole = to_contour(bridge_rings(runs), every_other_pixel);
    BOOST_TEST(compare(image_of({{filled(rings)}}), image_of({{filled({whole})}})).overall < 0.001);
}

BOOST_AUTO_TEST_CASE(clipping_keeps_what_is_inside) {
    const scene::box area{{0, 0}, {128, 128}};
    const scene::contour disc = disc_of({120, 0}, 50);
    const scene::contour cut = clip_fill(disc, area, 1);
    BOOST_TEST((area.contains(scene::bounds(cut).low) && area.contains(scene::bounds(cut).high)));
    BOOST_TEST(compare(image_of({{filled({disc})}}), image_of({{filled({cut})}})).overall < 0.01);
    BOOST_TEST(clip_stroke(chain_of({{10, 10}, {300, 60}, {10, 110}}), area, 1).size() == 2U);
    BOOST_TEST(clip_stroke(chain_of({{200, 10}, {300, 60}}), area, 1).empty());
}

BOOST_AUTO_TEST_CASE(smoothing_removes_tremor_and_keeps_a_corner) {
    std::vector<scene::point> points;
    for (int at = 0; at <= 80; ++at) {
        const double tremor = at % 2 == 0 ? 0.4 : -0.4;
        points.push_back(at <= 40 ? scene::point{2.0 * at, tremor} : scene::point{80 + tremor, 2.0 * (at - 40)});
    }
    const scene::contour smooth = smooth_stroke(points, 1);
    BOOST_TEST(scene::polyline_length(scene::flattened(smooth, 0.1)) < 162);
    BOOST_TEST(gap_between(smooth, chain_of({{0, 0}, {80, 0}, {80, 80}})) < 1);
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace emskit::codec::fit
