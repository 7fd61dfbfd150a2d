// The PNG files here were put together with Python's zlib, and the GIF files by ImageMagick.
#include <random>

#include <emskit/image/gif.hpp>
#include <emskit/image/png.hpp>

#include "core/base64.hpp"
#include "image/pixel_ops.hpp"
#include "image/trace.hpp"
#include "support/svg.hpp"

namespace emskit::image {
BOOST_AUTO_TEST_SUITE(image_raster)
using namespace std::chrono_literals;
using namespace test::svg;
using pixels = std::vector<pixel>;

constexpr pixel black{}, white{255, 255, 255}, red{255, 0, 0}, lime{0, 255, 0}, blue{0, 0, 255}, clear{.alpha = 0};

bytes file_of(std::string_view base64) { return from_base64(base64).value(); }

const char* const palette_png =
    "iVBORw0KGgoAAAANSUhEUgAAAAIAAAABAgMAAACJTJcZAAAABlBMVEX/AAAAAP9sof2OAAAAAnRSTlP/gAgPs2oAAAAKSURBVHicYxAAAAASABGl"
    "VsdOAAAAAElFTkSuQmCC";

/// Three red pixels; a lime one, to be undone; a blue one, to be cleared; a white one. It plays three times.
const char* const patched_gif =
    "R0lGODlhAwABAPAAAP8AAAAAACH5BAQUAAAAIf8LTkVUU0NBUEUyLjADAQIAACwAAAAAAwABAAACAoQLACH5BAwAAAAALAEAAAABAAEAgAD/AAAA"
    "AAICRAEAIfkECB4AAAAsAgAAAAEAAQCAAAD/AAAAAgJEAQAh+QQEHgAAACwBAAAAAQABAID///8AAAACAkQBADs=";

raster noise(std::size_t width, std::size_t height) {
    std::mt19937 random(7);
    const auto octet = [&] { return static_cast<std::uint8_t>(random()); };
    raster picture{width, height, pixels(width * height)};
    for (pixel& each : picture.pixels) each = {octet(), octet(), octet(), octet()};
    return picture;
}

double mean_green(const raster& picture) {
    double sum = 0;
    for (const pixel each : picture.pixels) sum += each.green;
    return sum / static_cast<double>(picture.pixels.size());
}

BOOST_AUTO_TEST_CASE(png_of_any_depth_becomes_rgba) {
    const auto pixels_of = [](const char* base64) { return test::must(read_png(file_of(base64))).pixels; };
    BOOST_TEST(
        (pixels_of("iVBORw0KGgoAAAANSUhEUgAAAAIAAAABAQAAAADcWUInAAAACklEQVR4nGNwAAAAQgBBKTf07wAAAABJRU5ErkJggg==") ==
         pixels{black, white}));
    BOOST_TEST((pixels_of(palette_png) == pixels{red, {0, 0, 255, 128}}));
    BOOST_TEST(
        (pixels_of(
             "iVBORw0KGgoAAAANSUhEUgAAAAIAAAABEAIAAAAr0DSeAAAAEElEQVR4nGP4/58BCDrAAAAiHgUvY6ytFAAAAABJRU5ErkJggg==") ==
         pixels{red, {0x88, 0x88, 0x88}}));
    BOOST_TEST((test::must(read_png(test::must(write_png(noise(33, 7))))) == noise(33, 7)));
}

BOOST_AUTO_TEST_CASE(an_animated_png_gives_its_still_picture_and_a_warning) {
    const bytes file = file_of(
        "iVBORw0KGgoAAAANSUhEUgAAAAIAAAABAQAAAADcWUInAAAACGFjVEwAAAACAAAAAPONk3AAAAAKSURBVHicY3AAAABCAEEpN/Tv"
        "AAAAAElFTkSuQmCC");
    std::vector<warning> warnings;
    BOOST_TEST(test::must(read_png(file, {}, warnings)).width == 2U);
    BOOST_TEST(fields_of(warnings) == "png");
}

BOOST_AUTO_TEST_CASE(a_damaged_or_huge_png_is_refused) {
    const bytes file = file_of(palette_png);
    constexpr std::size_t after_pixels = 16;  // a checksum and the closing chunk
    for (std::size_t size = 0; size < file.size() - after_pixels; ++size) {
        BOOST_TEST(test::refusal(read_png(byte_view(file).first(size))).field == "png");
    }
    const bytes huge =
        file_of("iVBORw0KGgoAAAANSUhEUgAAdTAAAHUwAQAAAABOXMUXAAAACklEQVR4nGNgAAAAAgABSK+kcQAAAABJRU5ErkJggg==");
    BOOST_TEST(test::refusal(read_png(huge)).field == "max_pixels");
    BOOST_TEST(test::refusal(write_png({2, 2, {red}})).code == errc::invalid_argument);
}

BOOST_AUTO_TEST_CASE(gif_frames_are_composed_as_their_disposal_says) {
    const animated_raster expected{{{{3, 1, {red, red, red}}, 200ms},
                                    {{3, 1, {red, lime, red}}, 100ms},
                                    {{3, 1, {red, red, blue}}, 300ms},
                                    {{3, 1, {red, white, clear}}, 300ms}},
                                   3};
    BOOST_TEST((test::must(read_gif(file_of(patched_gif))) == expected));
    BOOST_TEST((test::must(read_gif(test::must(write_gif(expected)))) == expected));
}

BOOST_AUTO_TEST_CASE(interlaced_rows_are_put_in_order) {
    const bytes file = file_of("R0lGODlhAQAFAPIEAAAAAP8AAAD/AAAA/////wAAAAAAAAAAACH5BAAAAAAALAAAAAABAAUAQAMEGDBCCQA7");
    BOOST_TEST((test::must(read_gif(file)).frames.at(0).picture.pixels == pixels{red, lime, blue, white, black}));
}

BOOST_AUTO_TEST_CASE(a_cut_gif_keeps_its_whole_frames_and_says_so) {
    const bytes file = file_of(patched_gif);
    std::size_t frames = 0;
    for (std::size_t size = 0; size < file.size(); ++size) {
        std::vector<warning> warnings;
        const auto read = read_gif(byte_view(file).first(size), {}, warnings);
        BOOST_TEST((read ? read->frames.size() >= frames && warnings.size() == 1 : frames == 0));
        if (read) frames = read->frames.size();
    }
    BOOST_TEST(frames == 4U);
    BOOST_TEST(test::refusal(read_gif(file, {.max_frames = 3})).field == "max_frames");
    BOOST_TEST(test::refusal(read_gif(file, {.max_pixels = 11})).field == "max_pixels");
}

BOOST_AUTO_TEST_CASE(a_gif_of_many_colors_is_dithered_and_unlike_frames_are_refused) {
    const raster colorful = flatten(noise(40, 40));
    const auto read = test::must(read_gif(test::must(write_gif({{{colorful}}, 0}))));
    BOOST_TEST(read.plays == 0U);
    BOOST_TEST(std::abs(mean_green(read.frames.at(0).picture) - mean_green(colorful)) < 1);
    BOOST_TEST(test::refusal(write_gif({})).field == "frames");
    BOOST_TEST(test::refusal(write_gif({{{noise(1, 2)}, {noise(2, 1)}}})).field == "frames");
}

BOOST_AUTO_TEST_CASE(resizing_takes_the_mean_of_what_is_seen) {
    BOOST_TEST((test::must(resize({3, 1, {white, black, black}}, 2, 1)).pixels == pixels{{170, 170, 170}, black}));
    BOOST_TEST((test::must(resize({1, 2, {red, clear}}, 1, 1)).pixels == pixels{{255, 0, 0, 128}}));
    BOOST_TEST((test::must(resize({2, 1, {red, blue}}, 4, 1)).pixels == pixels{red, red, blue, blue}));
    BOOST_TEST(test::refusal(resize(noise(1, 1), 0, 1)).code == errc::invalid_argument);
    BOOST_TEST(test::refusal(resize(noise(1, 1), 1 << 20, 1 << 20)).field == "max_pixels");
}

BOOST_AUTO_TEST_CASE(a_picture_is_drawn_at_any_size_without_being_stretched) {
    const auto picture =
        test::must(document::to_scene(parse("<rect x='-9' width='99' height='99' fill='red'/>", "viewBox='0 0 2 1'")));
    BOOST_TEST(test::must(render(picture)).height == render_options::default_size / 2);
    BOOST_TEST(test::must(render(picture, {.height = 1000})).width == 2000U);
    BOOST_TEST((test::must(render(picture, {.width = 4, .height = 1})).pixels == pixels{white, red, red, white}));
    BOOST_TEST((test::must(render(picture, {.width = 4, .height = 1, .background = {}})).pixels ==
                pixels{clear, red, red, clear}));
    BOOST_TEST(test::refusal(render(picture, {.width = 30'000})).field == "max_pixels");
    BOOST_TEST(test::refusal(render(picture, {.page = 1})).field == "page");
}

BOOST_AUTO_TEST_CASE(a_hairline_is_a_pixel_wide_and_endless_overpainting_is_refused) {
    BOOST_TEST(color_at(parse("<path d='M0 9.5H99' stroke='red' stroke-width='.01'/>"), 50, 9) == "#f00");
    const auto coats = test::must(document::to_scene(parse(repeated("<rect width='100' height='100'/>", 2000))));
    BOOST_TEST(test::refusal(render(coats, {.width = 100, .limits = {.max_pixels = 10'000}})).field == "max_pixels");
}

BOOST_AUTO_TEST_CASE(an_embedded_picture_is_traced_where_it_stood) {
    const raster quarters{2, 2, {red, clear, red, blue}};
    for (const bytes& file : {test::must(write_png(quarters)), test::must(write_gif({{{quarters}}}))}) {
        auto root = parse(
            "<rect width='100' height='100' fill='lime'/><image x='20' width='60' height='100' "
            "href='data:image/png;base64," +
            to_base64(file) + "'/><image href='data:image/png;base64,iVBORw0K'/>");
        std::vector<warning> warnings;
        trace_images(root, {}, warnings);
        BOOST_TEST(fields_of(warnings) == "image");
        BOOST_TEST(color_at(root, 22, 22) == "#f00");
        BOOST_TEST(color_at(root, 78, 78) == "#00f");
        BOOST_TEST(color_at(root, 78, 22) == "#0f0");
        BOOST_TEST(color_at(root, 22, 18) == "#0f0");
        BOOST_TEST(root.children.back().name == "image");
    }
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace emskit::image
