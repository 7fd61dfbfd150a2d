#include "codec/biji/space.hpp"

#include <array>

#include "codec/common/shapes.hpp"
#include "codec/pen/fields.hpp"
#include "codec/pen/rendering.hpp"
#include "scene/path.hpp"
#include "scene/vector.hpp"

namespace emskit::biji {

namespace {

int intervals(int bits) noexcept { return codec::grid_lines(bits) - 1; }

double side_of(coordinate_system system, const codec::envelope& area) noexcept {
    return area.shorter_side() / (system == coordinate_system::small_envelope ? 4 : 2);
}

}  // namespace

pen::spacing spacing_of(const axis& along) noexcept {
    constexpr double narrowest = 0.2, widening = 0.05, transition_unit = 0.1;
    return {along.bits,
            {.peak = static_cast<double>(along.peak_density),
             .position = static_cast<double>(along.peak_position) / last_peak_position,
             .width = narrowest + along.peak_width * widening,
             .transition = along.transition_width * transition_unit}};
}

pen::spacing spacing_of(const glyph_axis& along) noexcept {
    constexpr std::array<codec::density, 4> peaks{{{}, {2, 0.2, 0.4}, {2, 0.5, 0.4}, {2, 0.8, 0.4}}};
    return {along.bits, peaks[static_cast<std::size_t>(along.peak)]};
}

double width_of(line_width width) noexcept {
    constexpr std::array<double, 4> shares{0.005, 0.01, 0.02, 0.04};
    return shares[static_cast<std::size_t>(width)] * pen::drawing_side;
}

std::vector<double> dash_dot_pattern(double pen_width) { return {4 * pen_width, 2 * pen_width, 0, 2 * pen_width}; }

space::space(const drawing& whole)
    : area_(pen::drawing_envelope(whole.aspect)),
      lines_(pen::global_grid(area_, spacing_of(whole.x), spacing_of(whole.y))),
      local_x_bits_(whole.local_bits),
      local_y_bits_(whole.local_bits),
      bulge_bits_(whole.bulge_bits) {}

space::space(const glyph& whole)
    : area_(pen::glyph_envelope(whole.half_heights)),
      lines_(pen::global_grid(area_, spacing_of(whole.x), spacing_of(whole.y))),
      local_x_bits_(whole.x.bits),
      local_y_bits_(whole.y.bits),
      bulge_bits_(glyph_bulge_bits) {}

scene::point space::local_step(coordinate_system system) const noexcept {
    const double side = side_of(system, area_);
    return {side / intervals(local_x_bits_), side / intervals(local_y_bits_)};
}

scene::point space::units(bool local) const noexcept {
    if (local) return local_step(coordinate_system::large_envelope);
    return {area_.width / intervals(local_x_bits_), area_.height / intervals(local_y_bits_)};
}

double space::radius_unit(bool local) const noexcept { return std::min(units(local).x, units(local).y); }

scene::matrix space::turn_of(const placement& place) const {
    return about(lines_.place(place.at), scene::rotation(-place.angle * pen::angle_unit));
}

scene::point space::extent(pen::size size, bool local) const noexcept {
    return {size.width * units(local).x, size.height * units(local).y};
}

scene::contour space::trace(const line& drawn) {
    const scene::point start = lines_.place(drawn.run.start);
    if (drawn.system == coordinate_system::global) return pen::trace(drawn.run, start, {lines_, {}, bulge_bits_});
    if (drawn.system != coordinate_system::previous_envelope) {
        last_system_ = drawn.system;
        last_center_ = start;
    }
    const scene::point step = local_step(last_system_);
    if (drawn.relative) return pen::trace_steps(drawn.run, start, step, bulge_bits_);
    const double half = side_of(last_system_, area_) / 2;
    const pen::grid local =
        pen::even_grid(last_center_ + scene::point{-half, half}, step, local_x_bits_, local_y_bits_);
    return pen::trace(drawn.run, start, {local, {}, bulge_bits_});
}

scene::geometry space::outline(const shape& drawn, bool local) const {
    const scene::point at = lines_.place(drawn.placement.at);
    const scene::point size = extent(drawn.placement.size, local);
    switch (drawn.kind) {
        case shape_kind::dot: break;
        case shape_kind::oval: return scene::ellipse{at, size.x, size.y};
        case shape_kind::rectangle: return scene::rectangle{at, size.x, size.y};
        case shape_kind::rounded_rectangle:
            return scene::rectangle{at, size.x, size.y, codec::corner_radius(size.x, size.y)};
        case shape_kind::triangle: {
            const scene::point half_base{size.x / 2, 0};
            const std::array corners{at - half_base, at - scene::point{0, size.y}, at + half_base};
            return scene::path{{scene::polyline(corners, true)}};
        }
        case shape_kind::polygon:
            return codec::regular_polygon_path(at, drawn.radius * radius_unit(local), drawn.corners, 0);
        case shape_kind::grid: return codec::grid_path({at + size / 2, size.x, size.y}, drawn.rows, drawn.columns);
    }
    return pen::dot_path(at);
}

}  // namespace emskit::biji
