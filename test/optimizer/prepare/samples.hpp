// Small pictures to test with, on a canvas whose units are pixels.
#pragma once

#include <vector>

#include "optimizer/prepare/prepare.hpp"
#include "scene/path.hpp"
#include "support/likeness.hpp"
#include "support/support.hpp"

namespace emskit::codec {

inline constexpr view canvas{128, 128, 128};
inline constexpr scene::color red{255, 0, 0};
inline constexpr scene::color blue{0, 0, 255};

inline scene::contour chain_of(const std::vector<scene::point>& corners, bool closed = false) {
    return scene::polyline(corners, closed);
}

inline scene::contour box_of(double left, double top, double right, double bottom) {
    return chain_of({{left, top}, {right, top}, {right, bottom}, {left, bottom}}, true);
}

inline scene::contour disc_of(scene::point center, double radius) {
    return scene::outline(scene::ellipse{center, 2 * radius, 2 * radius});
}

inline scene::shape filled(std::vector<scene::contour> contours, scene::color ink = scene::black,
                           scene::fill_rule rule = scene::fill_rule::nonzero) {
    return {scene::path{std::move(contours)}, scene::fill{ink, rule}};
}

inline scene::shape stroked(scene::contour line, scene::stroke pen) {
    return {scene::path{{std::move(line)}}, std::nullopt, std::move(pen)};
}

inline raster image_of(const layer& drawn) {
    return rasterize(drawn.shapes, drawn.background.value_or(scene::white), canvas);
}

}  // namespace emskit::codec
