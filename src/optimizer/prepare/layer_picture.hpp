#pragma once

#include "optimizer/prepare/prepare.hpp"

namespace emskit::codec {

/// A picture of this size whose one page is the layer.
inline scene::picture to_picture(const layer& drawn, double width, double height) {
    const scene::page only{{drawn.shapes.begin(), drawn.shapes.end()}, drawn.background};
    return {.width = width, .height = height, .pages = {only}};
}

}  // namespace emskit::codec
