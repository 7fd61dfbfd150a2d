// A filter for viewers_test.py.
//   svg_tool rewrite             SVG to a scene and back to SVG
//   svg_tool draw SIDE SECONDS   SVG to RGBA octets
//   svg_tool unpack              PNG to RGBA octets
#include <iostream>
#include <iterator>
#include <string>
#include <vector>

#include <emskit/document/convert.hpp>
#include <emskit/image/png.hpp>
#include <emskit/image/render.hpp>
#include <emskit/image/svg.hpp>

#include "image/trace.hpp"

namespace {

void print(const emskit::image::raster& picture) {
    for (const auto& [red, green, blue, alpha] : picture.pixels) std::cout << red << green << blue << alpha;
}

}  // namespace

int main(int count, char** words) {
    using namespace emskit;
    const std::vector<std::string> arguments(words + 1, words + count);
    const std::string input(std::istreambuf_iterator<char>(std::cin), {});
    if (arguments.at(0) == "unpack") {
        print(image::read_png(as_bytes(input)).value());
        return 0;
    }
    document::element root = image::read_svg(input).value();
    image::trace_images(root);
    const scene::picture picture = document::to_scene(root).value();
    if (arguments.at(0) == "rewrite") {
        std::cout << image::write_svg(document::from_scene(picture).value());
        return 0;
    }
    const std::size_t side = std::stoul(arguments.at(1));
    print(image::render(picture, {.width = side, .height = side, .time = std::stod(arguments.at(2))}).value());
}
