// Measuring contours, and cutting them without flattening their curves.
//
// A contour's parameter `t` is the index of a piece plus that piece's own parameter, which runs from 0 to 1.
#pragma once

#include <vector>

#include <emskit/scene/geometry.hpp>

#include "core/internal.hpp"

namespace emskit::scene {

/// Whether the contour never leaves its start.
EMSKIT_INTERNAL bool is_dot(const contour& line);

/// The contour with a straight piece back to its start, if it ends elsewhere.
contour with_closing_edge(contour line);

/// A row of a contour's arc length table.
struct contour_sample {
    point position;
    double t = 0;
    double distance = 0;  ///< Along the contour.
};

/// Points that follow the pieces within `tolerance`, from the start to the end, none repeating the one before.
/// Once there are very many, only the ends of pieces are added.
std::vector<contour_sample> samples_of(const contour& line, double tolerance);

/// The parameter at a distance along the samples.
double parameter_at(const std::vector<contour_sample>& samples, double distance);

/// With the edges that close its closed contours.
EMSKIT_INTERNAL double length_of(const path& lines, double tolerance);

point point_at(const contour& line, double t);

/// The part of a piece, which starts at `from`, between its parameters `s` and `t`.
piece section(point from, const piece& step, double s, double t);

/// The open contour between two parameters.
contour section(const contour& line, double from, double to);

}  // namespace emskit::scene
