// The coordinate modes and grids that are worth fitting a drawing to.
#pragma once

#include <span>
#include <variant>
#include <vector>

#include "codec/wvg/encoder/display_list.hpp"
#include "codec/wvg/encoder/source_shape.hpp"
#include "optimizer/fit/lattice.hpp"
#include "scene/matrix.hpp"

namespace emskit::wvg::encoder {

using coordinate_mode = std::variant<flat_coordinates, compact_coordinates>;

/// A coordinate mode, and what its numbers mean in the picture's units.
struct layout {
    layout(const coordinate_mode& mode, const canvas& page);

    coordinate_mode coordinates;
    fit::lattice grid;
    point first;         ///< The coordinates of the lattice's first cell.
    scene::point unit;   ///< The length that a size or a shift counts.
    scene::point scale;  ///< Of the picture's units to the envelope's.
    int x_bits = 0;
    int y_bits = 0;

    [[nodiscard]] const flat_coordinates* flat() const { return std::get_if<flat_coordinates>(&coordinates); }
    [[nodiscard]] point coordinates_of(fit::grid_point at) const { return {first.x + at.x, first.y + at.y}; }

    /// The largest size, on each axis, that a coordinate's field can hold.
    [[nodiscard]] point largest_size() const;
};

/// The aspect code of the widest compact envelope that is no more elongated than the picture.
unsigned aspect_within(double longer_side, double shorter_side);

/// A few layouts, the likeliest first. `tolerance` is in the picture's units.
std::vector<layout> likely_layouts(std::span<const source_shape> sources, const display_list& plan, const canvas& page,
                                   double tolerance);

}  // namespace emskit::wvg::encoder
