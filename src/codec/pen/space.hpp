// From the numbers of a stream, whose y runs upwards, to a scene, whose y runs down, and back.
#pragma once

#include <emskit/codec/pen/model.hpp>
#include <emskit/scene/picture.hpp>

#include "codec/common/grid.hpp"

namespace emskit::pen {

/// In scene units: the shorter side of every drawing, and the height of every glyph.
inline constexpr double drawing_side = 360;
inline constexpr double glyph_height = 120;
inline constexpr double glyph_pen_width = 0.05 * glyph_height;

codec::envelope drawing_envelope(aspect_ratio aspect) noexcept;
codec::envelope glyph_envelope(int half_heights) noexcept;

scene::color to_color(rgb code) noexcept;
rgb nearest_rgb(scene::color wanted) noexcept;

/// Numbered lines over a part of the scene. Beyond them, more follow at their mean spacing.
struct grid {
    codec::axis x;
    codec::axis y;
    scene::point origin;  ///< The bottom left corner.

    [[nodiscard]] scene::point place(point at) const noexcept {
        return {origin.x + x.position(at.x), origin.y - y.position(at.y)};
    }
    [[nodiscard]] point nearest(scene::point to) const noexcept {
        return {x.nearest(to.x - origin.x), y.nearest(origin.y - to.y)};
    }
};

/// One axis of a global grid, as a header gives it.
struct spacing {
    int bits = 0;
    codec::density density;
};

grid global_grid(const codec::envelope& area, const spacing& x, const spacing& y);

/// Evenly spaced lines, as many as coordinates of these widths can number.
grid even_grid(scene::point origin, scene::point step, int x_bits, int y_bits);

/// Where a line's points after the first are found.
struct point_context {
    const grid& lines;
    std::optional<point> steps_from;  ///< If they are steps, the line numbers that the first of them leaves.
    int bulge_bits = 0;
};

scene::contour trace(const run& line, scene::point start, const point_context& later);

/// Traces a line whose later points are steps of a fixed length along each axis.
scene::contour trace_steps(const run& line, scene::point start, scene::point step, int bulge_bits);

}  // namespace emskit::pen
