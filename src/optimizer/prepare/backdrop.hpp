#pragma once

#include <optional>
#include <vector>

#include "optimizer/prepare/region.hpp"

namespace emskit::codec {

/// The colour at each sample, as shapes are painted one by one.
class backdrop {
public:
    /// Absent under strokes and text, whose ink may yet move with the pen or the font.
    using sample = std::optional<scene::color>;

    backdrop(const view& samples, scene::color background)
        : cells_(sampling::of(samples)), background_(background), colors_(cells_.size(), background) {}

    [[nodiscard]] const sample& operator[](std::size_t index) const noexcept { return colors_[index]; }

    [[nodiscard]] scene::color background() const noexcept { return background_; }
    [[nodiscard]] double pixel() const noexcept { return cells_.step * samples_per_pixel; }

    /// These need the shape to have a fill, or a stroke.
    [[nodiscard]] footprint fill_print(const scene::shape& drawn) const { return fill_footprint(drawn, cells_); }
    [[nodiscard]] footprint stroke_print(const scene::shape& drawn) const { return stroke_footprint(drawn, cells_); }

    void paint(const footprint& area, sample color) { area.paint(colors_, color); }
    void paint(const scene::shape& drawn);

    /// What a shape's fill leaves on the samples.
    static sample left_by_fill(const scene::shape& drawn) noexcept;

private:
    sampling cells_;
    scene::color background_;
    std::vector<sample> colors_;
};

}  // namespace emskit::codec
