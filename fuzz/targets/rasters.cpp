// The code around the libraries that read raster files and gzip, and all that is then done with the pixels.
#include <array>

#include <emskit/drawing/attach.hpp>
#include <emskit/drawing/trace.hpp>
#include <emskit/image/gif.hpp>
#include <emskit/image/png.hpp>
#include <emskit/image/read.hpp>
#include <emskit/image/svg.hpp>

#include "pictures.hpp"

namespace emskit::fuzz {
namespace {

/// GIF has fewer colours and no partial opacity, so only the shape of an animation is sure to come back.
void check_written_as_gif(const image::animated_raster& animation) {
    const auto file = image::write_gif(animation);
    if (!accepted(file, 0)) return;
    const image::animated_raster again = sure(image::read_gif(*file));
    const image::raster& before = animation.frames.front().picture;
    const image::raster& after = again.frames.front().picture;
    require(
        again.frames.size() == animation.frames.size() && after.width == before.width && after.height == before.height,
        "an animation crosses GIF with its frames and its size");
}

void check_raster_file(byte_view input) {
    std::vector<warning> warnings;
    const auto read = image::read_image(input, low_limits, warnings);
    check_warnings(warnings, input.size());
    if (!accepted(read, input.size())) return;
    require(!read->frames.empty() && read->frames.size() <= low_limits.max_frames, "the frames are within their limit");
    const image::raster& first = read->frames.front().picture;
    require(first.pixels.size() * read->frames.size() <= low_limits.max_pixels, "the pixels are within their limit");
    for (const image::frame& each : read->frames) {
        require(each.picture.width == first.width && each.picture.height == first.height &&
                    each.picture.pixels.size() == first.width * first.height,
                "every frame has the pixels of one size");
    }
    require(sure(image::read_png(sure(image::write_png(first)))) == first, "a frame crosses PNG unchanged");
    if (first.pixels.size() <= 256) check_written_as_gif(*read);  // dithering more would slow the fuzzer
}

inputs raster_file_seeds() {
    inputs seeds = source_files("fuzz/seeds/rasters", "");
    for (const char* extension : {".png", ".jpg", ".webp", ".bmp"}) {
        for (bytes& file : source_files("test/cli/rasters", extension)) seeds.push_back(std::move(file));
    }
    return seeds;
}

/// Checksums keep a fuzzer from reaching the pixels of a file, so the input is the pixels: the width, the enlargement,
/// the segments allowed, four colours, and then two bits for each pixel.
void check_pixels(byte_view input) {
    constexpr std::size_t header_size = 3, most_width = 40, colors = 4, pixels_per_octet = 4;
    constexpr std::size_t first_pixel = header_size + colors * sizeof(image::pixel);
    if (input.size() < first_pixel) return;
    image::raster picture{1 + input[0] % most_width};
    picture.height = std::min(most_width, (input.size() - first_pixel) * pixels_per_octet / picture.width);
    if (picture.height == 0) return;
    for (std::size_t index = 0; index < picture.width * picture.height; ++index) {
        const std::size_t number =
            (input[first_pixel + index / pixels_per_octet] >> 2 * (index % pixels_per_octet)) % colors;
        const byte_view color = input.subspan(header_size + number * sizeof(image::pixel));
        picture.pixels.push_back({color[0], color[1], color[2], color[3]});
    }
    const auto enlarged = [&](std::size_t side) { return side + side * (input[1] % 8) / 3; };
    const bytes file =
        sure(image::write_png(sure(image::resize(picture, enlarged(picture.width), enlarged(picture.height)))));

    const bytes svg = sure(drawing::trace(file, {.format = drawing::format::svg})).data;
    require(as_text(svg).find("nan") == std::string_view::npos, "a trace's numbers are finite");
    sure(image::read_svg(as_text(svg)));

    message content;
    const compose_options sending{.max_segments = 1U + input[2] % 4, .basic_only = input[2] > INT8_MAX};
    const std::array files{drawing::attachment{.name = "a.png", .contents = file}};
    const auto attached = drawing::attach_files(content, files, sending);
    require(attached || attached.error().code == errc::does_not_fit, "a picture is refused only for its size");
    if (attached) sure(compose(content, sending));
}

inputs pixel_seeds() {
    const std::string opaque_colors("\xFF\xFF\xFF\xFF\0\0\0\xFF\xD0\x20\x20\xFF\x80\x80\x80\xFF", 16);
    const std::string clear_colors("\0\0\0\0\xFF\xFF\xFF\xFF\x20\x20\xD0\xFF\0\0\0\x80", 16);
    return from_texts({"\x0F\x02\x01" + opaque_colors + "UUUUUU@AU\x01@AU\x01@AUUUU\xAA\xAA\xFF\xFF\xAA\xAA\xFF\xFF",
                       "\x27\x03\x81" + opaque_colors +
                           "EQ\x11\x14\x41\x45\x05\x51\x14\x45"
                           "EQ\x11\x14\x41\x45\x05\x51\x14\x45",
                       "\x07\x05\x02" + clear_colors + "some pixels that make no picture"});
}

void check_gzip(byte_view input) {
    const auto root = image::read_svg(as_text(input), low_limits);
    // An offset is in the unpacked text, which may be longer than the input.
    if (!accepted(root, low_limits.max_input_bytes)) return;
    require(document::text_content(*root).size() <= low_limits.max_input_bytes, "what is unpacked is within its limit");
}

inputs gzip_seeds() { return source_files("fuzz/seeds", ".svgz"); }

const registered raster_file_target({"raster_file", check_raster_file, raster_file_seeds, nullptr, 1500});
const registered pixels_target({"pixels", check_pixels, pixel_seeds, nullptr, 400});
const registered gzip_target({"gzip", check_gzip, gzip_seeds, nullptr, 600});

}  // namespace
}  // namespace emskit::fuzz
