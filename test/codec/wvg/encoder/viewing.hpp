// SVG in, and likeness as cairo draws it, so that the encoder's own rasteriser has no say.
#pragma once

#include <emskit/codec/wvg/drawing.hpp>
#include <emskit/codec/wvg/encode.hpp>
#include <emskit/document/convert.hpp>
#include <emskit/image/render.hpp>
#include <emskit/image/svg.hpp>

#include "support/likeness.hpp"
#include "support/support.hpp"

namespace emskit::wvg {

inline scene::picture scene_of_svg(std::string_view file, warning_sink warnings = {}) {
    return test::must(document::to_scene(test::must(image::read_svg(file, {}, warnings)), {}, warnings));
}

inline scene::picture scene_of_stream(byte_view stream) { return test::must(to_scene(test::must(read(stream)))); }

/// At 96 pixels on the longer side. With `center_lines`, every still stroke is two pixels wide.
inline codec::raster on_handset(scene::picture picture, bool center_lines, image::render_options view = {}) {
    constexpr int side = 96;
    for (scene::node& each : picture.pages.at(view.page).nodes) {
        auto* shape = std::get_if<scene::shape>(&each);
        if (center_lines && shape != nullptr && shape->stroke) {
            shape->stroke = {.color = shape->stroke->color,
                             .width = 2 * std::max(picture.width, picture.height) / side};
        }
    }
    view.width = view.height = side;
    codec::raster drawn{side, side};
    for (const image::pixel each : test::must(image::render(picture, view)).pixels) {
        drawn.pixels.push_back({each.red, each.green, each.blue});
    }
    return drawn;
}

inline codec::picture_change change_in(byte_view stream, const scene::picture& original, bool center_lines = false,
                                       const image::render_options& view = {}) {
    return codec::compare(on_handset(original, center_lines, view),
                          on_handset(scene_of_stream(stream), center_lines, view));
}

}  // namespace emskit::wvg
