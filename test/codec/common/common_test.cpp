#include "codec/common/bulge.hpp"
#include "codec/common/colors.hpp"
#include "codec/common/grid.hpp"
#include "codec/common/notes.hpp"
#include "codec/common/shapes.hpp"
#include "scene/limit_tracker.hpp"
#include "scene/path.hpp"
#include "scene/vector.hpp"
#include "support/support.hpp"

namespace emskit::codec {

BOOST_AUTO_TEST_CASE(grid_lines_divide_the_area_under_the_density_evenly) {
    const std::vector<std::pair<density, std::vector<double>>> cases{
        {{}, {0, .25, .5, .75, 1}},
        {{1.5, 0.5, 0.4}, {0, .25, .3889, .5, .6111, .75, 1}},
        {{1.5, 1.0 / 3, 0.4}, {0, .1852, .2963, .4074, .5185, .75, 1}},
        {{2.5, 0.5, 0.6},
         {0, .2429, .2857, .3286, .3714, .4143, .4571, .5, .5429, .5857, .6286, .6714, .7143, .7571, 1}},
        {{1.5, 0.25, 0.4, 0.2},
         {0, .0495, .0971, .1447, .1923, .2399, .2876, .3352, .3828, .4304, .4784, .5338, .6384, .8192, 1}},
        {{2, 0, 0.3, 0.1},
         {0, .0357, .0714, .1071, .1429, .1799, .2383, .3333, .4286, .5238, .619, .7143, .8095, .9048, 1}},
        {{3, 0.5, 0.35, 0.3},
         {0, .2078, .266, .3143, .3607, .4071, .4536, .5, .5464, .5929, .6393, .6857, .734, .7922, 1}},
    };
    for (const auto& [spread, expected] : cases) {
        const axis lines(static_cast<int>(expected.size()), 1, spread);
        for (int line = 0; line < lines.lines(); ++line) {
            BOOST_TEST(std::abs(lines.position(line) - expected[line]) < 1e-4,
                       "peak " << spread.peak << ", line " << line);
            BOOST_TEST(lines.nearest(expected[line]) == line);
        }
    }
}

BOOST_AUTO_TEST_CASE(an_axis_goes_on_past_its_ends_but_snaps_within_them) {
    const axis lines(5, 100);
    BOOST_TEST((lines.position(-1) == -25 && lines.position(6) == 150));
    BOOST_TEST((lines.nearest(-40) == 0 && lines.nearest(400) == 4 && lines.nearest(37.5) == 1));
}

BOOST_AUTO_TEST_CASE(envelopes_are_powers_of_four_thirds) {
    BOOST_TEST(envelope_of(2, false, 360).width == 640);
    BOOST_TEST((envelope_of(1, true, 360).width == 360 && envelope_of(1, true, 360).height == 480));
}

BOOST_AUTO_TEST_CASE(the_largest_bulge_is_a_half_circle) {
    BOOST_TEST((bulge_ratio(7, 4) == 0.5 && bulge_ratio(-15, 5) == -0.5));
}

BOOST_AUTO_TEST_CASE(the_web_table_has_the_entries_of_the_standard) {
    const std::vector<std::pair<unsigned, unsigned>> entries{{0, 0xFFFFFF},   {1, 0xFFCCFF},   {95, 0x0000FF},
                                                             {125, 0xFF0000}, {210, 0x00FF00}, {215, 0x111111},
                                                             {229, 0x008080}, {255, 0}};
    for (const auto& [index, rgb] : entries) BOOST_TEST(pack_rgb(web_colors()[index], 8) == rgb);
    BOOST_TEST(nearest_color(web_colors(), scene::black) == 230U);
}

BOOST_AUTO_TEST_CASE(a_five_pointed_star_has_the_notches_of_a_pentagram) {
    const scene::contour outline = star_path({}, 1, 5, 36, 0).contours.at(0);
    BOOST_TEST(std::abs(scene::length(scene::end_of(outline.pieces.at(0))) - 0.382) < 1e-3);
    BOOST_TEST(scene::distance(scene::end_of(outline.pieces.at(3)), {0, -1}) < 1e-9);
}

BOOST_AUTO_TEST_CASE(a_limit_tracker_keeps_its_first_refusal_and_does_not_wrap_round) {
    scene::limit_tracker tracker({.max_points = 10, .max_frames = 0});
    BOOST_TEST(tracker.spend_points(10));
    BOOST_TEST(!tracker.spend_points(~std::size_t{0}));
    BOOST_TEST(!tracker.spend_frame());
    BOOST_TEST(tracker.fault().field == "max_points");
}

BOOST_AUTO_TEST_CASE(a_note_gives_each_value_as_a_property_and_a_phrase) {
    const annotation made = note("star", 8, 20)
                                .add("line_color", scene::color{255, 0, 16})
                                .add("angle", std::optional<int>{})
                                .add("at", {1.5, 2})
                                .finish();
    BOOST_TEST(made.meaning == "line color #FF0010, at (1.5 2)");
    BOOST_TEST((made.bit_length == 12 && made.properties.size() == 2));
}

}  // namespace emskit::codec
