#include "codec/pen/space.hpp"

#include <algorithm>

#include "codec/common/bulge.hpp"
#include "codec/common/colors.hpp"
#include "codec/pen/fields.hpp"

namespace emskit::pen {

namespace {

/// No number of steps may overflow a line number.
int after_step(int line, int step) noexcept {
    constexpr int farthest = 1 << 30;
    return std::clamp(line + step, -farthest, farthest);
}

}  // namespace

codec::envelope drawing_envelope(aspect_ratio aspect) noexcept {
    return codec::envelope_of(static_cast<unsigned>(aspect.ratio), aspect.portrait, drawing_side);
}

codec::envelope glyph_envelope(int half_heights) noexcept { return {half_heights * glyph_height / 2, glyph_height}; }

scene::color to_color(rgb code) noexcept {
    return codec::unpack_rgb((code.red << channel_bits | code.green) << channel_bits | code.blue, channel_bits);
}

rgb nearest_rgb(scene::color wanted) noexcept {
    const int code = static_cast<int>(codec::pack_rgb(wanted, channel_bits));
    constexpr int channel = all_ones(channel_bits);
    return {code >> 2 * channel_bits, code >> channel_bits & channel, code & channel};
}

grid global_grid(const codec::envelope& area, const spacing& x, const spacing& y) {
    return {.x = codec::axis(codec::grid_lines(x.bits), area.width, x.density),
            .y = codec::axis(codec::grid_lines(y.bits), area.height, y.density),
            .origin = {0, area.height}};
}

grid even_grid(scene::point origin, scene::point step, int x_bits, int y_bits) {
    const auto along = [](int bits, double gap) {
        const int lines = codec::grid_lines(bits);
        return codec::axis(lines, gap * (lines - 1));
    };
    return {.x = along(x_bits, step.x), .y = along(y_bits, step.y), .origin = origin};
}

scene::contour trace(const run& line, scene::point start, const point_context& later) {
    scene::contour drawn{.start = start};
    drawn.pieces.reserve(line.segments.size());
    point at = later.steps_from.value_or(point{});
    for (const segment& next : line.segments) {
        at = later.steps_from ? point{after_step(at.x, next.to.x), after_step(at.y, next.to.y)} : next.to;
        const scene::point end = later.lines.place(at);
        if (const int bulge = next.bulge.value_or(0); bulge != 0) {
            drawn.pieces.emplace_back(scene::arc_to{codec::bulge_ratio(bulge, later.bulge_bits), end});
        } else {
            drawn.pieces.emplace_back(scene::line_to{end});
        }
    }
    return drawn;
}

scene::contour trace_steps(const run& line, scene::point start, scene::point step, int bulge_bits) {
    return trace(line, start, {.lines = even_grid(start, step, 2, 2), .steps_from = point{}, .bulge_bits = bulge_bits});
}

}  // namespace emskit::pen
