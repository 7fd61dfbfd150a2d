// The places where a format can put a point.
#pragma once

#include <compare>
#include <cstddef>
#include <vector>

#include <emskit/scene/geometry.hpp>

namespace emskit::codec::fit {

/// The line numbers of a point, counted from the left and from the top.
struct grid_point {
    int x = 0;
    int y = 0;
    friend auto operator<=>(const grid_point&, const grid_point&) = default;
};

/// Where the lines of one direction lie, in the picture's units: two at least, in rising order.
struct axis {
    std::vector<double> lines;

    static axis even(double first, double spacing, int count);

    [[nodiscard]] int size() const { return static_cast<int>(lines.size()); }
    [[nodiscard]] double operator[](int line) const { return lines[static_cast<std::size_t>(line)]; }

    /// The first of the two neighbouring lines that enclose the position, or that lie nearest to it.
    [[nodiscard]] int before(double position) const;
    [[nodiscard]] int nearest(double position) const;
};

struct lattice {
    axis x;
    axis y;

    [[nodiscard]] scene::point operator[](grid_point at) const { return {x[at.x], y[at.y]}; }
    [[nodiscard]] grid_point nearest(scene::point p) const { return {x.nearest(p.x), y.nearest(p.y)}; }
};

}  // namespace emskit::codec::fit
