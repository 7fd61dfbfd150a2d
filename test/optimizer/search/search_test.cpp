#include "optimizer/search/search.hpp"

#include "optimizer/fit/outlines.hpp"
#include "optimizer/search/shape_ranking.hpp"
#include "scene/still.hpp"

namespace emskit::codec {
BOOST_AUTO_TEST_SUITE(searching)

// The canvas is 128 units wide, so a unit is two pixels.
std::vector<scene::shape> face(scene::point shift = {}, bool both_eyes = true) {
    std::vector shapes{filled({disc_of(scene::point{64, 64} + shift, 50)}, red),
                       filled({disc_of(scene::point{45, 50} + shift, 4)})};
    if (both_eyes) shapes.push_back(filled({disc_of(scene::point{83, 50} + shift, 2)}));
    return shapes;
}

visible_error error_between(const std::vector<scene::shape>& wanted, const std::vector<scene::shape>& made) {
    return error_metric(picture_of(wanted), {}).measure(picture_of(made));
}

/// A format that moves the picture by most of the tolerance, and spends more bytes on a shape the less it moves it.
struct shifting_format {
    scene::picture reference = picture_of(face());
    std::vector<scene::picture> written;

    result<search_result> search_for(const encoding_options& options, warning_sink warnings = {}) {
        const auto encode = [this](const trial_request& request) -> result<encoding> {
            const std::vector<scene::shape> moved = face({0.6 * request.tolerance * canvas.width, 0});
            std::vector<scene::shape> kept;
            for (std::size_t shape = 0; shape < moved.size(); ++shape) {
                if (request.kept[shape]) kept.push_back(moved[shape]);
            }
            bytes stream(kept.size() * (5 + static_cast<std::size_t>(1 / std::sqrt(request.tolerance))));
            stream[0] = static_cast<std::uint8_t>(written.size());
            written.push_back(picture_of(kept));
            return encoding{stream, request.tolerance};
        };
        return search({.reference = reference,
                       .usual = {.content = {face()}, .encode = encode},
                       .decode = [this](byte_view stream) { return written.at(stream[0]); }},
                      options, warnings);
    }
};

bool names(const std::vector<warning>& warnings, std::string_view field) {
    return std::ranges::count(warnings, field, &warning::field) > 0;
}

BOOST_AUTO_TEST_CASE(a_slight_move_does_not_show_but_a_pixel_or_a_lost_eye_does) {
    BOOST_TEST(error_between(face(), face()).distortion == 0);
    BOOST_TEST(error_between(face(), face({0.12, 0.08})).is_small());
    BOOST_TEST(!error_between(face(), face({0.5, 0})).is_small());
    BOOST_TEST(!error_between(face(), face({}, false)).is_small());
    BOOST_TEST(error_between(face(), face({0.1, 0})).distortion < error_between(face(), face({0.2, 0})).distortion);
}

BOOST_AUTO_TEST_CASE(a_hairline_may_be_paler_but_neither_heavier_nor_gone) {
    const auto line = [](double width, std::uint8_t gray) {
        return std::vector{stroked(chain_of({{10, 30}, {118, 90}}), {.color = {gray, gray, gray}, .width = width})};
    };
    BOOST_TEST(error_between(line(0.25, 0), line(1, 191)).is_small());
    BOOST_TEST(!error_between(line(0.25, 0), line(1, 0)).is_small());
    BOOST_TEST(error_between(line(0.25, 0), {}).missing > 0.5);
}

BOOST_AUTO_TEST_CASE(a_faint_edge_may_move_further_than_a_strong_one) {
    const std::vector boxes{filled({box_of(10, 10, 50, 50)}), filled({box_of(70, 70, 110, 110)}, {235, 235, 235})};
    const error_metric metric(picture_of(boxes), {});
    BOOST_TEST(metric.masking_at({50, 30}) < 1.1);
    BOOST_TEST(metric.masking_at({110, 90}) > 3);
}

BOOST_AUTO_TEST_CASE(what_is_left_out_is_as_far_off_as_the_nearest_thing_like_it) {
    // The eyes are 38 units apart, and 32 from edge to edge.
    const double moved = error_metric(picture_of(face()), {}).displacement(picture_of(face({}, false)));
    BOOST_TEST(moved * canvas.width > 32);
    BOOST_TEST(moved * canvas.width < 64);
}

BOOST_AUTO_TEST_CASE(hidden_and_faint_shapes_go_before_plain_ones) {
    const layer drawn{{filled({box_of(0, 0, 5, 5)}), filled({box_of(0, 0, 20, 20)}),
                       filled({box_of(40, 0, 60, 20)}, {235, 235, 235})}};
    const shape_ranking ranking(drawn, canvas, true);
    BOOST_TEST((ranking.most_important(2) == std::vector{false, true, true}));
    BOOST_TEST((ranking.most_important(1) == std::vector{false, true, false}));
}

BOOST_AUTO_TEST_CASE(a_dense_scatter_keeps_its_dense_part) {
    std::mt19937 random(1);
    std::normal_distribution<double> spread(64, 14);
    layer dots;
    for (int dot = 0; dot < 3000; ++dot) dots.shapes.push_back(filled({disc_of({spread(random), spread(random)}, 2)}));
    const std::vector<bool> kept = shape_ranking(dots, canvas, true).most_important(250);
    layer few;
    for (std::size_t dot = 0; dot < kept.size(); ++dot) {
        if (kept[dot]) few.shapes.push_back(dots.shapes[dot]);
    }
    const raster image = image_of(few);
    int inked = 0;
    for (int at = 0; at < 20 * 20; ++at) inked += image.pixels[(54 + at / 20) * 128 + 54 + at % 20].red < 128 ? 1 : 0;
    BOOST_TEST(inked > 20 * 20 / 2);
}

BOOST_AUTO_TEST_CASE(the_default_is_about_the_smallest_that_looks_right) {
    shifting_format format;
    std::vector<warning> warnings;
    const search_result found = test::must(format.search_for({}, warnings));
    BOOST_TEST(found.looks_right);
    BOOST_TEST(warnings.empty());
    BOOST_TEST(!test::must(format.search_for({.max_bytes = found.made.data.size() * 9 / 10}, warnings)).looks_right);
    BOOST_TEST(names(warnings, "detail"));
}

BOOST_AUTO_TEST_CASE(the_first_step_that_looks_right_is_taken_and_filled) {
    shifting_format format;
    const std::size_t least = test::must(format.search_for({})).made.data.size();
    const std::size_t step = least + least / 3;
    const std::size_t size =
        test::must(format.search_for({.size_steps = {least / 2, step, 2 * step}})).made.data.size();
    BOOST_TEST(size <= step);
    BOOST_TEST(size >= step * 0.9);
    BOOST_TEST((test::refusal(format.search_for({.size_steps = {200, 100}})).code == errc::invalid_argument));
}

BOOST_AUTO_TEST_CASE(a_budget_is_kept_and_nearly_spent) {
    for (const std::size_t budget : {40, 50, 70, 100}) {
        const std::size_t size = test::must(shifting_format().search_for({.max_bytes = budget})).made.data.size();
        BOOST_TEST(size <= budget);
        BOOST_TEST(size >= budget * 0.85);
    }
}

BOOST_AUTO_TEST_CASE(a_tiny_budget_drops_the_least_shapes_and_says_so) {
    shifting_format format;
    std::vector<warning> warnings;
    const encoding made = test::must(format.search_for({.max_bytes = 15}, warnings)).made;
    const std::vector<scene::shape> kept = scene::still(format.written.at(made.data[0]).pages[0].nodes);
    BOOST_TEST_REQUIRE(kept.size() == 1U);
    BOOST_TEST((kept[0].fill->color == red));
    BOOST_TEST(names(warnings, "shapes"));
    BOOST_TEST(made.deviation > 0.1);

    const error refused = test::refusal(format.search_for({.max_bytes = 7}));
    BOOST_TEST((refused.code == errc::does_not_fit));
    BOOST_TEST(refused.message.ends_with("it needs 8 at the very least"));
}

BOOST_AUTO_TEST_CASE(a_bound_on_deviation_is_met_or_its_miss_is_named) {
    shifting_format format;
    BOOST_TEST(test::must(format.search_for({.max_deviation = 0.003})).made.deviation <= 0.003);
    std::vector<warning> warnings;
    BOOST_TEST(test::must(format.search_for({.max_deviation = 1e-9}, warnings)).made.deviation > 1e-9);
    BOOST_TEST(names(warnings, "max_deviation"));
    BOOST_TEST((test::refusal(format.search_for({.max_deviation = 0})).code == errc::invalid_argument));
}

BOOST_AUTO_TEST_CASE(a_bound_that_cannot_be_met_gets_fewer_trials_for_a_huge_drawing) {
    const auto trials_for = [](std::size_t shapes) {
        const layer dots{std::vector(shapes, scene::shape{scene::ellipse{{64, 64}, 1, 1}, scene::fill{}})};
        const scene::picture reference = picture_of(face());
        int trials = 0;
        const auto encode = [&](const trial_request&) -> result<encoding> {
            ++trials;
            return encoding{bytes(1), 1};
        };
        test::must(search({.reference = reference,
                           .usual = {.content = dots, .encode = encode},
                           .decode = [&](byte_view) { return reference; }},
                          {.max_deviation = 0.02}));
        return trials;
    };
    BOOST_TEST(trials_for(100) > 5);
    BOOST_TEST(trials_for(16'000) == 1);
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace emskit::codec
