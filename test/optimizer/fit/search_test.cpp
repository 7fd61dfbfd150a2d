#include "optimizer/fit/search.hpp"

#include "optimizer/fit/outlines.hpp"
#include "scene/still.hpp"

namespace emskit::codec::fit {
BOOST_AUTO_TEST_SUITE(searching)

scene::picture face(scene::point shift = {}, bool both_eyes = true) {
    std::vector shapes{filled({disc_of(scene::point{64, 64} + shift, 50)}, red),
                       filled({disc_of(scene::point{45, 50} + shift, 4)})};
    if (both_eyes) shapes.push_back(filled({disc_of(scene::point{83, 50} + shift, 3)}));
    return picture_of(shapes);
}

/// A format that spends ten bytes on a shape at the default tolerance, and twice as many at half of it.
format ten_a_shape() {
    return {.encode = [](const scene::picture& picture, double tolerance) -> result<encoding> {
        const auto each = static_cast<std::size_t>(std::ceil(10 * default_tolerance / tolerance - 1e-9));
        return encoding{bytes(each * picture.pages.front().nodes.size()), tolerance};
    }};
}

BOOST_AUTO_TEST_CASE(the_judge_forgives_a_slight_move_but_not_a_large_one_or_a_lost_eye) {
    const judge eye(face());
    BOOST_TEST(eye.flaws(face()) == 0);
    BOOST_TEST(eye.flaws(face({1, 0.5})) <= 1);
    BOOST_TEST(eye.flaws(face({3, 0})) > 1);
    BOOST_TEST(eye.flaws(face({}, false)) > 1);
    BOOST_TEST(eye.error(face({0.2, 0})) < eye.error(face({0.6, 0})));
}

BOOST_AUTO_TEST_CASE(line_art_is_judged_by_its_centre_lines_unless_a_pen_is_near_enough) {
    const auto ring = [](double width, double radius = 40) {
        return picture_of({stroked(disc_of({64, 64}, radius), {.width = width})});
    };
    const scene::picture wide = ring(12);
    BOOST_TEST(judge(ring(5), &wide).flaws(ring(5, 41)) <= 1);
    BOOST_TEST(judge(ring(5), &wide).flaws(ring(5, 43)) > 1);
    const scene::picture near = ring(7.6);
    BOOST_TEST(judge(ring(5), &near).flaws(ring(5)) <= 1);
    BOOST_TEST(judge(ring(5), &near).flaws(ring(5, 41)) > 1);
}

BOOST_AUTO_TEST_CASE(the_default_result_is_tightened_until_it_looks_right) {
    format codec = ten_a_shape();
    BOOST_TEST(test::must(search(face(), codec, {})).data.size() == 30U);
    codec.decode = [](byte_view stream) { return face({}, stream.size() > 45); };
    const std::size_t size = test::must(search(face(), codec, {})).data.size();
    BOOST_TEST((size > 45 && size <= 60));
}

BOOST_AUTO_TEST_CASE(a_budget_is_kept_and_nearly_spent) {
    for (const std::size_t budget : {16, 24, 30, 50, 100, 400}) {
        std::vector<warning> warnings;
        const std::size_t size = test::must(search(face(), ten_a_shape(), {.max_bytes = budget}, warnings)).data.size();
        BOOST_TEST(size <= budget);
        BOOST_TEST(size >= budget * 0.85);
        BOOST_TEST(warnings.empty());
    }
}

BOOST_AUTO_TEST_CASE(a_tiny_budget_drops_the_least_shapes_and_says_so) {
    std::vector<scene::shape> kept;
    format codec{.encode = [&](const scene::picture& picture, double tolerance) -> result<encoding> {
        const std::vector<scene::shape> shapes = scene::still(picture.pages.front().nodes);
        if (shapes.size() == 2) kept = shapes;
        return encoding{bytes(10 * shapes.size()), tolerance};
    }};
    std::vector<warning> warnings;
    BOOST_TEST(test::must(search(face(), codec, {.max_bytes = 25}, warnings)).data.size() == 20U);
    BOOST_TEST((picture_of(kept) == face({}, false)));
    BOOST_TEST_REQUIRE(warnings.size() == 1U);
    BOOST_TEST(warnings[0].field == "shapes");

    const error refused = test::refusal(search(face(), codec, {.max_bytes = 9}));
    BOOST_TEST((refused.code == errc::does_not_fit));
    BOOST_TEST(refused.message.ends_with("it needs 30 to look right, and 10 at the very least"));
}

BOOST_AUTO_TEST_CASE(a_crowd_of_shapes_is_thinned_before_any_is_fitted) {
    std::size_t most_seen = 0;
    const format codec{.encode = [&](const scene::picture& picture, double tolerance) -> result<encoding> {
        most_seen = std::max(most_seen, picture.pages.front().nodes.size());
        return encoding{bytes(100), tolerance};
    }};
    std::vector<warning> warnings;
    test::must(
        search(picture_of(std::vector(3000, filled({box_of(1, 1, 2, 2)}))), codec, {.max_bytes = 136}, warnings));
    BOOST_TEST(most_seen == 1024U);
    BOOST_TEST(warnings.at(0).message.starts_with("the 1976 least"));
}

BOOST_AUTO_TEST_CASE(a_bound_on_deviation_is_met_or_its_miss_is_named) {
    BOOST_TEST(test::must(search(face(), ten_a_shape(), {.max_deviation = 0.003})).deviation <= 0.003);
    std::vector<warning> warnings;
    BOOST_TEST(test::must(search(face(), ten_a_shape(), {.max_deviation = 1e-9}, warnings)).deviation > 1e-9);
    BOOST_TEST(warnings.size() == 1U);
    BOOST_TEST((test::refusal(search(face(), ten_a_shape(), {.max_deviation = 0})).code == errc::invalid_argument));
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace emskit::codec::fit
