// What the numbers of a drawing mean on the page.
#pragma once

#include <emskit/codec/line_drawing/model.hpp>

#include "codec/pen/space.hpp"

namespace emskit::line_drawing {

inline constexpr int last_peak_position = 12;

/// Whether a single measure is coded as a width, rather than as a height.
constexpr bool measures_widths(pen::aspect_ratio aspect) noexcept {
    return aspect.portrait && aspect.ratio != pen::ratio::square;
}

pen::spacing spacing_of(const axis& along) noexcept;
pen::spacing spacing_of(const glyph_axis& along) noexcept;
double step_of(resolution step) noexcept;
double width_of(line_width width) noexcept;

/// The colours that the codes of a scheme other than RGB stand for.
std::vector<scene::color> palette_of(const header& head);

pen::grid grid_of(const glyph& whole);

scene::contour trace(const stroke& line, const pen::grid& lines, int bulge_bits);

/// The global scope of a drawing, or a local one.
class space {
public:
    explicit space(const header& head);
    [[nodiscard]] space within(const local_envelope& envelope) const;

    [[nodiscard]] const pen::grid& lines() const noexcept { return lines_; }

    /// The units of a width and of a height.
    [[nodiscard]] scene::point units(const std::optional<redefinition>& redefined) const noexcept;

    /// The unit of a single measure.
    [[nodiscard]] double unit(const std::optional<redefinition>& redefined) const noexcept;

    [[nodiscard]] scene::contour trace(const line& drawn) const;
    [[nodiscard]] scene::geometry outline(const shape& drawn) const;

private:
    space(const envelope_attributes& framing, pen::grid lines) : envelope_(framing), lines_(std::move(lines)) {}

    envelope_attributes envelope_;
    pen::grid lines_;
};

}  // namespace emskit::line_drawing
