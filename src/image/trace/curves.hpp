// From the rings that marching squares gives, in pixels, to contours of few pieces.
#pragma once

#include <span>

#include <emskit/scene/geometry.hpp>

namespace emskit::image {

/// How exactly a ring follows the shape that was drawn, in pixels.
struct edge_precision {
    double blur = 1;          ///< How far from a corner its rounding reaches.
    double tolerance = 0;     ///< How far the points stray.
    double least_corner = 0;  ///< The least turn, in degrees, that their straying cannot make.
};

/// Lines and cubics, which meet smoothly except at the ring's corners.
scene::contour fit_curves(std::span<const scene::point> ring, edge_precision precision);

/// Along the sides of the pixels, for a ring around pixels that are wholly covered.
scene::contour pixel_outline(std::span<const scene::point> ring);

}  // namespace emskit::image
