// The rasters are drawn by cairo from shapes whose true outlines are known.
#include "image/trace.hpp"

#include <random>

#include "image/barcode.hpp"
#include "image/palette.hpp"
#include "image/paper.hpp"
#include "scene/flatten.hpp"
#include "scene/geometry/marching_squares.hpp"
#include "scene/path.hpp"
#include "support/svg.hpp"

namespace emskit::image {
BOOST_AUTO_TEST_SUITE(image_trace)

/// A pixel to each unit of a picture 100 units square, on a clear background.
raster drawn(const std::string& shapes) {
    return test::must(
        render(test::must(document::to_scene(test::svg::parse(shapes))), {.width = 100, .background = {}}));
}

std::vector<scene::shape> traced_shapes(const raster& picture) {
    std::vector<scene::shape> shapes;
    const scene::picture traced = trace(picture).picture;
    for (const scene::node& each : traced.pages.at(0).nodes) shapes.push_back(std::get<scene::shape>(each));
    return shapes;
}

std::vector<scene::contour> rings_of(const scene::shape& shape) {
    return std::get<scene::path>(shape.geometry).contours;
}

raster filled(std::size_t width, std::size_t height, auto color_at) {
    raster picture{width, height};
    for (std::size_t index = 0; index < width * height; ++index)
        picture.pixels.push_back(color_at(index % width, index / width));
    return picture;
}

raster random_modules(std::size_t width, std::size_t height) {
    std::mt19937 random(3);
    return filled(width, height, [&](std::size_t x, std::size_t y) {
        const bool is_frame = x == 0 || x + 1 == width || (height > 1 && (y == 0 || y + 1 == height));
        return is_frame || random() % 2 == 0 ? black_pixel : white_pixel;
    });
}

BOOST_AUTO_TEST_CASE(marching_squares_places_edges_by_coverage) {
    const std::vector<float> shares{0.25F, 1, 1, 0.75F};
    const auto rings = scene::trace_coverage(shares, 4);
    BOOST_TEST_REQUIRE(rings.size() == 1U);
    BOOST_TEST(scene::bounds(rings[0]).low.x == 0.75);
    BOOST_TEST(scene::bounds(rings[0]).high.x == 3.75);
    BOOST_TEST(scene::signed_area(rings[0]) > 0);

    const std::vector<float> hairline{0, 0.25F, 0};
    BOOST_TEST(scene::trace_coverage(hairline, 3).empty());
    BOOST_TEST(scene::bounds(scene::trace_coverage(hairline, 3, {false, true, false}).at(0)).width() == 0.25);
}

BOOST_AUTO_TEST_CASE(a_circle_is_followed_to_a_fraction_of_a_pixel_by_a_few_curves) {
    const auto shapes = traced_shapes(drawn("<circle cx='50.3' cy='48.6' r='30.2' fill='#d52b1e'/>"));
    BOOST_TEST_REQUIRE(shapes.size() == 1U);
    BOOST_TEST((shapes[0].fill->color == scene::color{0xD5, 0x2B, 0x1E}));
    const scene::contour ring = rings_of(shapes[0]).at(0);
    BOOST_TEST(ring.pieces.size() <= 10U);
    for (const scene::point each : scene::flattened(ring, 0.01))
        BOOST_TEST(std::abs(distance(each, {50.3, 48.6}) - 30.2) < 0.25);
}

BOOST_AUTO_TEST_CASE(corners_stay_sharp_and_sides_straight) {
    const std::vector<scene::point> corners{{12.4, 20.7}, {85.2, 11.3}, {70.6, 88.1}, {45.5, 50.5}};
    const auto shapes = traced_shapes(drawn("<path d='M12.4 20.7L85.2 11.3 70.6 88.1 45.5 50.5 12.4 80.2z'/>"));
    const scene::contour ring = rings_of(shapes.at(0)).at(0);
    for (const scene::point corner : corners) {
        BOOST_TEST(std::ranges::any_of(
            ring.pieces, [&](const scene::piece& each) { return distance(scene::end_of(each), corner) < 0.4; }));
    }
    BOOST_TEST(ring.pieces.size() == 5U);
}

BOOST_AUTO_TEST_CASE(an_edge_between_black_and_white_is_not_taken_for_the_grey_elsewhere) {
    const auto shapes = traced_shapes(
        flatten(drawn("<circle cx='30' cy='30' r='20'/><circle cx='75' cy='75' r='15' fill='#808080'/>")));
    BOOST_TEST(shapes.size() == 2U);
}

BOOST_AUTO_TEST_CASE(shapes_are_stacked_with_no_seams_and_only_the_holes_that_show) {
    const raster picture = drawn(
        "<path d='M10 10h80v80h-80z' fill='#00f'/><path d='M50.5 10H90v80H50.5z' fill='#f00'/><circle cx='30' cy='50' "
        "r='9'/>");
    for (const scene::shape& shape : traced_shapes(picture)) BOOST_TEST(rings_of(shape).size() == 1U);
    const raster again = test::must(render(trace(picture).picture, {.width = 333, .background = {}}));
    for (std::size_t x = 40; x < 290; ++x) BOOST_TEST(again.at(x, 166).alpha == pixel::opaque);

    const auto ring =
        traced_shapes(drawn("<circle cx='50' cy='50' r='30' fill='none' stroke='#000' stroke-width='9'/>"));
    BOOST_TEST(rings_of(ring.at(0)).size() == 2U);
}

BOOST_AUTO_TEST_CASE(a_line_thinner_than_a_pixel_stays_whole_and_keeps_its_weight) {
    const auto shapes = traced_shapes(drawn("<path d='M5 20L95 47v.6L5 20.6z'/><circle cx='50' cy='80' r='9'/>"));
    BOOST_TEST_REQUIRE(shapes.size() == 2U);
    const double area = scene::signed_area(scene::flattened(rings_of(shapes[0]).at(0), 0.01));
    BOOST_TEST(area == 0.6 * 90, boost::test_tools::tolerance(0.25));
}

BOOST_AUTO_TEST_CASE(pixel_art_is_traced_exactly) {
    const raster art = test::must(resize(random_modules(9, 7), 45, 35));
    BOOST_TEST(whole_number_scale(art) == 5U);
    BOOST_TEST((test::must(render(trace(art).picture, {.width = 45})) == art));
}

BOOST_AUTO_TEST_CASE(any_raster_gives_a_trace_of_bounded_size) {
    std::mt19937 random(5);
    const auto octet = [&] { return static_cast<std::uint8_t>(random()); };
    for (const auto& [width, height] :
         {std::pair<std::size_t, std::size_t>{1, 1}, {1, 300}, {300, 1}, {2, 2}, {90, 90}}) {
        const raster noise =
            filled(width, height, [&](std::size_t, std::size_t) { return pixel{octet(), octet(), octet(), octet()}; });
        BOOST_TEST(traced_shapes(noise).size() <= 1000U);
    }
}

BOOST_AUTO_TEST_CASE(flat_art_is_told_from_a_gradient) {
    const palette flag = find_palette(flatten(drawn("<circle cx='50' cy='50' r='30' fill='#bc002d'/>")));
    BOOST_TEST((flag.is_flat && flag.colors.size() == 2 && flag.colors[0].on_white() == white_pixel));
    const auto ramp = [](std::size_t x, std::size_t y) {
        return pixel{static_cast<std::uint8_t>(2 * x), static_cast<std::uint8_t>(2 * y), 90};
    };
    BOOST_TEST(!find_palette(filled(100, 100, ramp)).is_flat);
}

BOOST_AUTO_TEST_CASE(shaded_paper_becomes_white_and_the_ink_stays) {
    const auto page = [](bool has_ink) {
        return filled(200, 100, [=](std::size_t x, std::size_t y) {
            const auto light = static_cast<std::uint8_t>(has_ink && y / 3 == 15 ? 30 : 235 - x / 3);
            return pixel{light, light, static_cast<std::uint8_t>(light - 12)};
        });
    };
    const raster even = with_even_paper(page(true), paper_color::white).value();
    BOOST_TEST(std::ranges::count(even.pixels, white_pixel) == 200 * 97);
    BOOST_TEST(luma_of(even.at(190, 46)) < 60);
    BOOST_TEST(!with_even_paper(page(false), paper_color::white), "with no ink it is a picture of a gradient");
}

BOOST_AUTO_TEST_CASE(modules_are_found_at_any_pitch) {
    for (const raster& modules : {random_modules(25, 25), random_modules(95, 1)}) {
        for (const double pitch : {2.0, 3.0, 4.37, 9.5}) {
            const auto scaled = [&](std::size_t count) {
                return static_cast<std::size_t>(std::lround(static_cast<double>(count) * pitch));
            };
            const raster symbol = test::must(resize(modules, scaled(modules.width), scaled(25)));
            raster picture =
                filled(symbol.width + 31, symbol.height + 18, [](std::size_t, std::size_t) { return white_pixel; });
            paste(picture, symbol, 13, 7);
            const auto code = find_barcode(picture);
            BOOST_TEST((code && code->modules == modules), "at " << pitch << " pixels to a module");
        }
    }
    BOOST_TEST(
        !find_barcode(flatten(drawn("<path d='M10 10h30v80H10zM60 10h30v80H60z'/><circle cx='50' cy='50' r='22'/>"))));
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace emskit::image
