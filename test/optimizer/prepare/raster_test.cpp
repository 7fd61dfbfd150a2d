#include <numbers>

#include "optimizer/prepare/samples.hpp"
#include "optimizer/prepare/visibility.hpp"

namespace emskit::codec {
namespace {

using std::numbers::pi;

double inked_area(const scene::shape& drawn) {
    double area = 0;
    for (const scene::color pixel : image_of({{drawn}}).pixels) area += 1 - pixel.green / 255.0;
    return area;
}

scene::stroke pen_of(scene::line_cap cap, scene::line_join join = scene::line_join::round,
                     std::vector<double> dashes = {}) {
    return {scene::black, 10, cap, join, std::move(dashes)};
}

}  // namespace

BOOST_AUTO_TEST_CASE(fills_and_strokes_ink_the_area_that_geometry_gives) {
    using enum scene::line_cap;
    const scene::contour level = chain_of({{20, 60}, {100, 60}});
    const scene::contour elbow = chain_of({{20, 20}, {80, 20}, {80, 80}});
    const std::vector<scene::contour> nested{box_of(10, 10, 50, 50), box_of(20, 20, 40, 40)};
    const std::vector<std::pair<scene::shape, double>> cases{
        {filled({box_of(10.3, 10.25, 30.8, 20.75)}), 20.5 * 10.5},
        {filled({box_of(-1e8, -1e8, 10, 20)}), 200},
        {filled({box_of(120, 120, 300, 300)}), 64},
        {filled({disc_of({64, 64}, 20)}), pi * 400},
        {filled(nested), 1600},
        {filled(nested, scene::black, scene::fill_rule::even_odd), 1200},
        {stroked(level, pen_of(butt)), 800},
        {stroked(level, pen_of(square)), 900},
        {stroked(level, pen_of(round)), 800 + pi * 25},
        {stroked(level, pen_of(butt, scene::line_join::round, {15, 10})), 500},
        {stroked(level, pen_of(round, scene::line_join::round, {0, 25})), 4 * pi * 25},
        {stroked(chain_of({{64, 64}}), pen_of(round)), pi * 25},
        {stroked(elbow, pen_of(butt, scene::line_join::miter)), 1200},
        {stroked(elbow, pen_of(butt, scene::line_join::bevel)), 1187.5},
        {stroked(elbow, pen_of(butt, scene::line_join::round)), 1175 + pi * 25 / 4},
        {stroked(chain_of({{20, 60}, {100, 60}, {50, 60}}), pen_of(butt)), 800 + pi * 12.5},
        {stroked(disc_of({64, 64}, 30), pen_of(butt)), pi * 600},
        {stroked(disc_of({64, 64}, 2), pen_of(butt)), pi * 49},
    };
    for (const auto& [drawn, area] : cases) {
        const double inked = inked_area(drawn);
        BOOST_TEST(std::abs(inked - area) < 1 + area / 100, inked << " is not " << area);
    }
}

BOOST_AUTO_TEST_CASE(a_slight_move_is_less_of_an_error_than_a_lost_eye_or_a_wrong_colour) {
    const auto face = [](double shift, scene::color skin, bool has_eye) {
        layer drawn{{filled({disc_of({64 + shift, 64}, 50)}, skin)}};
        if (has_eye) drawn.shapes.push_back(filled({disc_of({50 + shift, 50}, 3)}));
        return image_of(drawn);
    };
    const scene::color yellow{255, 204, 77};
    const raster wanted = face(0, yellow, true);
    BOOST_TEST(compare(wanted, wanted).likeness() == 1);
    BOOST_TEST(compare(wanted, face(0.8, yellow, true)).likeness() > 0.98);
    BOOST_TEST(compare(wanted, face(0.8, yellow, true)).worst_patch < 0.05);
    BOOST_TEST(compare(wanted, face(0, {255, 204, 85}, true)).likeness() > 0.95);
    BOOST_TEST(compare(wanted, face(0, yellow, false)).worst_patch > 0.9);
    BOOST_TEST(compare(wanted, face(8, yellow, true)).likeness() < 0.5);
    BOOST_TEST(compare(wanted, face(0, red, true)).likeness() < 0.1);
}

BOOST_AUTO_TEST_CASE(an_outline_is_free_only_under_later_fills_and_off_the_picture) {
    const std::vector shapes{filled({box_of(10, 10, 60, 60)}), filled({box_of(50, 0, 64, 100)}, red),
                             filled({box_of(64, 0, 90, 100)}, blue)};
    const occlusion_map top(shapes, canvas);
    const std::vector<scene::point> points{{10, 30}, {60, 30}, {-20, 30}};
    const std::vector<double> slack = top.slack(0, points);
    BOOST_TEST(slack[0] == 0);
    BOOST_TEST((slack[1] > 7.5 && slack[1] <= 10));
    BOOST_TEST((slack[2] > 16.5 && slack[2] <= 20));
    BOOST_TEST(top.slack(1, points)[1] == 0);
}

}  // namespace emskit::codec
