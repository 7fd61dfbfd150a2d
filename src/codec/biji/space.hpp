// What the numbers of a Biji stream mean on the page.
#pragma once

#include <emskit/codec/biji/model.hpp>

#include "codec/pen/space.hpp"
#include "scene/matrix.hpp"

namespace emskit::biji {

inline constexpr int widest_glyph = 12;
inline constexpr int glyph_bulge_bits = 4;
inline constexpr int last_peak_position = 6;

pen::spacing spacing_of(const axis& along) noexcept;
pen::spacing spacing_of(const glyph_axis& along) noexcept;
double width_of(line_width width) noexcept;
std::vector<double> dash_dot_pattern(double pen_width);

/// The grids of one picture.
class space {
public:
    explicit space(const drawing& whole);
    explicit space(const glyph& whole);

    [[nodiscard]] const pen::grid& lines() const noexcept { return lines_; }

    /// The spacing of the lines of a large or a small envelope.
    [[nodiscard]] scene::point local_step(coordinate_system system) const noexcept;

    /// The units of a width and of a height.
    [[nodiscard]] scene::point units(bool local) const noexcept;

    [[nodiscard]] double radius_unit(bool local) const noexcept;
    [[nodiscard]] scene::point extent(pen::size size, bool local) const noexcept;

    /// Lines must be traced in order, since one may use the envelope of an earlier one.
    scene::contour trace(const line& drawn);

    /// Before it is turned.
    [[nodiscard]] scene::geometry outline(const shape& drawn, bool local) const;

    [[nodiscard]] scene::matrix turn_of(const placement& place) const;

private:
    codec::envelope area_;
    pen::grid lines_;
    int local_x_bits_;
    int local_y_bits_;
    int bulge_bits_;
    coordinate_system last_system_ = coordinate_system::large_envelope;
    scene::point last_center_;
};

}  // namespace emskit::biji
