#pragma once

#include <cstddef>
#include <vector>

#include <emskit/scene/geometry.hpp>
#include <emskit/scene/style.hpp>

#include "scene/flatten.hpp"

namespace emskit::scene {

/// Whether a fill rule inks the points that have this winding number.
constexpr bool is_inside(fill_rule rule, int winding) noexcept {
    return (rule == fill_rule::even_odd ? winding % 2 : winding) != 0;
}

/// A filled area with straight edges.
struct polygon_set {
    std::vector<std::vector<point>> rings;  ///< The last point of each is joined to its first.
    fill_rule rule = fill_rule::nonzero;

    [[nodiscard]] box bounds() const;
    [[nodiscard]] bool contains(point p) const;
    [[nodiscard]] std::size_t point_count() const noexcept;
};

/// The area that filling the path inks, within `tolerance`.
polygon_set to_polygons(const path& outline, fill_rule rule, double tolerance);

}  // namespace emskit::scene
