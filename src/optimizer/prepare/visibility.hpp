// What of each shape can be seen, once all are painted.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "optimizer/prepare/prepare.hpp"

namespace emskit::codec {

/// Which fill lies on top, at several samples to a pixel. Strokes hide nothing, since their pens are yet to be chosen.
class occlusion_map {
public:
    occlusion_map(std::span<const scene::shape> shapes, const view& seen);

    /// For each point of the outline of shape `index`, how far it may move before the change could show from under
    /// later fills or from beyond the picture's edge. 0 where it shows already.
    [[nodiscard]] std::vector<double> slack(std::size_t index, std::span<const scene::point> outline) const;

    [[nodiscard]] const view& samples() const noexcept { return samples_; }

    /// Whether a fill later than shape `index` lies on a sample, counted row by row.
    [[nodiscard]] bool hides(std::size_t index, std::size_t sample) const noexcept { return top_[sample] > index + 1; }

private:
    view samples_;
    std::vector<std::uint32_t> top_;  ///< One more than the index of the last fill here; 0 for none.
};

/// Removes the fills and strokes that are hidden, off the picture, the colour of what they lie on, or too small to see.
/// It warns if that leaves nothing.
void drop_unseen(layer& drawn, const view& seen, warning_sink warnings = {});

}  // namespace emskit::codec
