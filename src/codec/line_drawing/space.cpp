#include "codec/line_drawing/space.hpp"

#include <algorithm>
#include <array>

#include "codec/common/colors.hpp"
#include "codec/common/pens.hpp"
#include "codec/common/shapes.hpp"
#include "codec/line_drawing/grammar.hpp"
#include "codec/pen/rendering.hpp"
#include "core/overloaded.hpp"
#include "scene/vector.hpp"

namespace emskit::line_drawing {

pen::spacing spacing_of(const axis& along) noexcept {
    constexpr double narrowest = 0.3, widening = 0.1, transition = 0.2;
    return {along.bits,
            {.peak = 1 + along.peak_value / 2.0,
             .position = static_cast<double>(along.peak_position) / last_peak_position,
             .width = narrowest + along.peak_width * widening,
             .transition = along.transition ? transition : 0}};
}

pen::spacing spacing_of(const glyph_axis& along) noexcept {
    constexpr std::array<codec::density, 4> peaks{{{}, {1.5, 1.0 / 2, 0.4}, {1.5, 1.0 / 3, 0.4}, {1.5, 2.0 / 3, 0.4}}};
    return {along.bits, peaks[static_cast<std::size_t>(along.peak)]};
}

double step_of(resolution step) noexcept {
    return codec::resolution_step(static_cast<unsigned>(step), pen::drawing_side);
}

double width_of(line_width width) noexcept {
    return codec::pen_shares[static_cast<std::size_t>(width)] * pen::drawing_side;
}

std::vector<scene::color> palette_of(const header& head) {
    if (head.scheme == color_scheme::grayscale) return {codec::gray_colors.begin(), codec::gray_colors.end()};
    // The standard palette is WVG's, but for its first entry.
    std::vector<scene::color> colors(codec::four_colors.begin(), codec::four_colors.end());
    colors.front() = scene::black;
    if (head.scheme == color_scheme::mono) colors.resize(1);
    std::ranges::transform(head.palette, colors.begin(), pen::to_color);
    return colors;
}

pen::grid grid_of(const glyph& whole) {
    return pen::global_grid(pen::glyph_envelope(whole.half_heights), spacing_of(whole.x), spacing_of(whole.y));
}

scene::contour trace(const stroke& line, const pen::grid& lines, int bulge_bits) {
    const pen::point start = line.run.start;
    return pen::trace(line.run, lines.place(start),
                      {lines, line.step_bits ? std::optional(start) : std::nullopt, bulge_bits});
}

space::space(const header& head)
    : envelope_(head.envelope.value_or(envelope_attributes{})),
      lines_(pen::global_grid(pen::drawing_envelope(envelope_.aspect), spacing_of(head.x), spacing_of(head.y))) {}

space space::within(const local_envelope& envelope) const {
    const double step = step_of(envelope.step);
    return {envelope_, pen::even_grid(lines_.place(envelope.corner), {step, step}, envelope.bits, envelope.bits)};
}

scene::point space::units(const std::optional<redefinition>& redefined) const noexcept {
    if (!redefined) return {lines_.x.unit(), lines_.y.unit()};
    return {step_of(redefined->step), step_of(redefined->step)};
}

double space::unit(const std::optional<redefinition>& redefined) const noexcept {
    return measures_widths(envelope_.aspect) ? units(redefined).x : units(redefined).y;
}

scene::contour space::trace(const line& drawn) const {
    if (!drawn.redefined) return line_drawing::trace(drawn.stroke, lines_, envelope_.bulge_bits);
    const pen::run& run = drawn.stroke.run;
    return pen::trace_steps(run, lines_.place(run.start), units(drawn.redefined), envelope_.bulge_bits);
}

scene::geometry space::outline(const shape& drawn) const {
    using scene::geometry;
    const scene::point at = lines_.place(drawn.at);
    const scene::point pair = units(drawn.redefined);
    const double single = unit(drawn.redefined);
    const auto box = [&](double width, double height, bool rounded, int angle) {
        return scene::rectangle{at, width, height, rounded ? codec::corner_radius(width, height) : 0,
                                -angle * shape_angle_unit};
    };
    return std::visit(
        overloaded{[&](const circle& body) -> geometry {
                       return scene::ellipse{at, body.diameter * single, body.diameter * single};
                   },
                   [&](const ellipse& body) -> geometry {
                       return scene::ellipse{at, body.size.width * pair.x, body.size.height * pair.y,
                                             -body.angle * shape_angle_unit};
                   },
                   [&](const square& body) -> geometry {
                       return box(body.side * single, body.side * single, body.rounded, body.angle);
                   },
                   [&](const rectangle& body) -> geometry {
                       return box(body.size.width * pair.x, body.size.height * pair.y, body.rounded, body.angle);
                   },
                   [&](const polygon& body) -> geometry {
                       return codec::regular_polygon_path(at, body.diameter * single / 2, body.corners, 0);
                   },
                   [&](const star& body) -> geometry {
                       return codec::star_path(at, body.tips.diameter * single / 2, body.tips.corners,
                                               codec::star_tip_angles[static_cast<std::size_t>(body.angle)], 0);
                   },
                   [&](const dot&) -> geometry { return pen::dot_path(at); },
                   [&](const grid& body) -> geometry {
                       const scene::point size{body.size.width * pair.x, body.size.height * pair.y};
                       return codec::grid_path({at + size / 2, size.x, size.y}, body.rows, body.columns);
                   }},
        drawn.body);
}

}  // namespace emskit::line_drawing
