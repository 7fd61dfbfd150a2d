// From SVG to CVG, and from a stranger's CVG to SVG that is safe to open and to PNG.
#include <iostream>
#include <string>

#include <emskit/codec/cvg.hpp>
#include <emskit/document/convert.hpp>
#include <emskit/document/sanitize.hpp>
#include <emskit/image/png.hpp>
#include <emskit/image/render.hpp>
#include <emskit/image/svg.hpp>

int main() {
    const std::string text = R"~(<svg viewBox="0 0 8 8"><circle cx="4" cy="4" r="3" onclick="go()"/></svg>)~";

    const emskit::bytes stream = emskit::cvg::encode(emskit::image::read_svg(text).value()).value().data;

    auto root = emskit::cvg::read(stream).value();
    emskit::image::parse_markup(root).value();  // gradients, clip paths and other elements that travel as XML
    emskit::document::sanitize(root);           // if it came from a stranger
    const std::string svg = emskit::image::write_svg(root);

    const emskit::scene::picture picture = emskit::document::to_scene(root).value();
    const emskit::image::raster pixels = emskit::image::render(picture, {.width = 96}).value();
    const emskit::bytes png = emskit::image::write_png(pixels).value();

    std::cout << svg << stream.size() << " bytes as CVG, " << png.size() << " as PNG\n";
}
