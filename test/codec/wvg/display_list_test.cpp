// Scripts are performed round a plain stand-in for the search, so that any error here is their own.
#include "codec/wvg/encoder/display_list.hpp"

#include <algorithm>

#include "scene/path.hpp"
#include "scene/still.hpp"
#include "support/support.hpp"

namespace emskit::wvg {
namespace {

using scene::ending;
using scene::pose;
using poses = scene::track<pose>;
using blinks = scene::track<scene::visibility>;

constexpr scene::color orange{255, 128, 0};

scene::shape needle(scene::point from = {100, 100}, scene::color paint = scene::black) {
    return {scene::path{{{from, {scene::line_to{from + scene::point{40, 10}}}}}}, std::nullopt,
            scene::stroke{paint, 2}};
}

scene::picture picture_of(std::vector<scene::node> nodes) { return {200, 200, {{std::move(nodes)}}}; }

scene::picture moving(std::vector<scene::animation> animations, bool shown = true) {
    return picture_of({needle({5, 5}), scene::group{{needle()}, std::move(animations), shown}});
}

struct production {
    drawing written;
    scene::picture seen;
    std::vector<warning> warnings;
};

production produce(const scene::picture& source) {
    production made;
    const display_list plan = make_display_list(source, made.warnings);
    drawing fitted{{.colors = {color_scheme::rgb24}, .coordinates = flat_coordinates{.width = 200}}};
    const auto whole = [](scene::point at) { return point{static_cast<int>(at.x), static_cast<int>(at.y)}; };
    std::vector<std::size_t> layer_ends;
    for (const codec::layer& run : plan.layers) {
        for (const scene::shape& each : run.shapes) {
            const scene::contour outline = scene::to_path(each.geometry).contours.at(0);
            fitted.elements.emplace_back(
                line{.head = {.attributes =
                                  attributes{.line_color = nearest_code(fitted.header.colors, each.stroke->color)}},
                     .start = whole(outline.start),
                     .vertices = {{whole(scene::end_of(outline) - outline.start)}}});
        }
        layer_ends.push_back(fitted.elements.size());
    }
    fit_header(fitted);
    made.written = test::must(read(test::must(write(merge_overlays(plan, fitted, layer_ends, {}, made.warnings)))));
    made.seen = test::must(to_scene(made.written));
    return made;
}

bool same_needles(const scene::shape& a, const scene::shape& b) {
    const scene::contour first = scene::to_path(a.geometry).contours.at(0);
    const scene::contour second = scene::to_path(b.geometry).contours.at(0);
    return scene::distance(first.start, second.start) < 3 && scene::distance(end_of(first), end_of(second)) < 3 &&
           std::abs(a.stroke->color.red - b.stroke->color.red) <= 2;
}

/// The first of many states, up to a time, at which two pictures differ; or -1.
double first_difference(const scene::picture& a, const scene::picture& b, double until) {
    for (int step = 0; step < 97; ++step) {
        const double seconds = until * (step + 0.37) / 97;
        if (!std::ranges::equal(scene::still(a.pages[0].nodes, seconds), scene::still(b.pages[0].nodes, seconds),
                                same_needles)) {
            return seconds;
        }
    }
    return -1;
}

pose turned(double angle) { return {.center = {100, 100}, .angle = angle}; }

std::size_t animation_count(const drawing& picture) {
    return std::ranges::count(picture.elements, kind::animation, kind_of);
}

}  // namespace

BOOST_AUTO_TEST_CASE(what_wvg_can_express_moves_the_same_in_the_fewest_animation_elements) {
    struct example {
        const char* name;
        scene::picture source;
        animation_mode mode;
        std::size_t elements;
    };
    using enum animation_mode;
    const poses slide{{0, {}}, {1, {.shift = {50, -20}}}};
    const poses swing{{0, turned(-30)}, {0.5, turned(45)}, {1, turned(-30)}};
    const poses grow{{0, {.center = {100, 100}, .scale_x = 0.5, .scale_y = 0.5}},
                     {1, {.center = {100, 100}, .scale_x = 2}}};
    const scene::track<scene::tint> redden{{0, {.stroke = scene::black}}, {1, {.stroke = orange}}};
    const scene::group inner{{needle()}, {{poses{{0, turned(0)}, {1, turned(360)}}, 0, 3}}};
    const std::vector<example> examples{
        {"slide", moving({{slide}}), simple, 1},
        {"swing", moving({{swing, 0, 2}}), simple, 1},
        {"blink", moving({{blinks{{0, {true}}, {0.75, {false}}}}, {slide}}), simple, 1},
        {"two turns back", moving({{poses{{0, turned(0)}, {1, turned(-720)}}, 0, 2}}), simple, 1},
        {"spin from aslant", moving({{poses{{0, turned(45)}, {1, turned(405)}}}}), simple, 1},
        {"slow spin from aslant", moving({{poses{{0, turned(45)}, {1, turned(405)}}, 0, 5}}), standard, 1},
        {"slow swing", moving({{swing, 0, 3}}), standard, 1},
        {"late slide", moving({{slide, 2, 1.5}}), standard, 2},
        {"grow and hold", moving({{grow, 0, 3, ending::hold}}), standard, 1},
        {"slide and return", moving({{slide, 1, 3, ending::release}}), standard, 3},
        {"one swing", moving({{swing, 0, 3, ending::hold}}), standard, 2},
        {"five turns once", moving({{poses{{0, turned(0)}, {1, turned(1800)}}, 0, 8, ending::hold}}), standard, 8},
        {"redden", moving({{redden}}), standard, 1},
        {"appear", moving({{blinks{{0, {true}}}, 2, 3, ending::release}}, false), standard, 1},
        {"nested", picture_of({scene::group{{inner}, {{slide, 0, 3}}}}), standard, 1},
        {"mirrored", picture_of({scene::group{{inner}, {{poses{{0, {.shift = {200, 0}, .scale_x = -1}}}}}}}), standard,
         1},
    };
    for (const example& each : examples) {
        BOOST_TEST_INFO_SCOPE(each.name);
        const production made = produce(each.source);
        BOOST_TEST(first_difference(each.source, made.seen, 10) == -1);
        BOOST_TEST((made.written.header.animation == each.mode && made.warnings.empty()));
        BOOST_TEST(animation_count(made.written) == each.elements);
    }
}

BOOST_AUTO_TEST_CASE(a_loop_round_corners_is_written_out_for_a_while_with_a_warning) {
    const auto source =
        moving({{poses{{0, {}}, {0.25, {.shift = {50, 0}}}, {0.5, {.shift = {50, 50}}}, {1, {}}}, 0, 2}});
    const production made = produce(source);
    BOOST_TEST(first_difference(source, made.seen, 15) == -1);
    BOOST_TEST(scene::still(made.seen.pages[0].nodes, 100).size() == 2U);
    BOOST_TEST(made.warnings.at(0).message.find("stops") != std::string::npos);
}

BOOST_AUTO_TEST_CASE(an_eased_loop_and_a_quick_blink_go_on_for_ever_with_a_warning) {
    for (const auto& source : {moving({{poses{{0, {}}, {0.8, {.shift = {20, 0}}}, {1, {.shift = {60, 0}}}}, 0, 3}}),
                               moving({{blinks{{0, {true}}, {0.5, {false}}}, 0, 0.7}})}) {
        const production made = produce(source);
        BOOST_TEST(animation_count(made.written) == 1U);
        BOOST_TEST((scene::still(made.seen.pages[0].nodes, 90.1) != scene::still(made.seen.pages[0].nodes, 90.6)));
        BOOST_TEST(made.warnings.size() == 1U);
    }
}

BOOST_AUTO_TEST_CASE(pages_keep_what_they_share_and_state_a_new_background) {
    scene::picture source = picture_of({});
    source.pages.push_back({{needle()}});
    source.pages.push_back({{needle(), needle({9, 9})}, orange});
    source.pages.push_back({{needle({30, 30})}, orange});
    const production made = produce(source);
    BOOST_TEST_REQUIRE(made.seen.pages.size() == 4U);
    BOOST_TEST(std::ranges::count(made.written.elements, kind::polyline, kind_of) == 3);
    for (std::size_t page = 0; page < 4; ++page) {
        BOOST_TEST((made.seen.pages[page].nodes == source.pages[page].nodes));
        BOOST_TEST((made.seen.pages[page].background == (page < 2 ? scene::white : orange)));
    }
}

BOOST_AUTO_TEST_CASE(text_keeps_its_place_in_the_painting_order) {
    const scene::shape words{scene::text{"Привет", {20, 48}, 10}, scene::fill{orange}};
    const scene::picture source = picture_of({words, needle()});
    const production made = produce(source);
    BOOST_TEST((made.seen.pages[0].nodes.at(1) == scene::node{words}));
    BOOST_TEST(!make_display_list(source).isolated);
    const scene::shape lid{scene::rectangle{{30, 45}, 20, 20}, scene::fill{}, scene::stroke{}};
    const production covered = produce(picture_of({needle(), words, lid}));
    BOOST_TEST((covered.seen.pages[0].nodes.at(1) == scene::node{words}));
}

BOOST_AUTO_TEST_CASE(reuses_and_angles_of_the_search_outlive_what_is_added_between_them) {
    const display_list plan = make_display_list(moving({{poses{{0, turned(0)}, {1, turned(10)}}, 0, 3}}));
    drawing fitted{{.coordinates = compact_coordinates{}},
                   {local_start{.origin = {2, 2}}, line{.vertices = {{{3, 1}}}}, line{.start = {2, 2}},
                    reuse{.index = 2, .transform = {.angle = 1, .scale_x = 2}}}};
    fit_header(fitted);
    const std::vector<std::size_t> layer_ends{2, 4};
    const auto first_look = [](const drawing& each) { return scene::still(test::must(to_scene(each)).pages[0].nodes); };
    BOOST_TEST((first_look(merge_overlays(plan, fitted, layer_ends, scene::scaling(0.5, 0.5))) == first_look(fitted)));
}

}  // namespace emskit::wvg
