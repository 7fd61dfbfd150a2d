// Cutting contours without flattening them. A place on a contour is a piece's index plus a parameter from 0 to 1.
#pragma once

#include <vector>

#include <emskit/scene/geometry.hpp>

namespace emskit::document {

/// Whether the contour never leaves its start.
bool is_dot(const scene::contour& line);

/// The contour with a straight piece back to its start, if it ends elsewhere.
scene::contour with_closing_edge(scene::contour line);

struct station {
    scene::point position;
    double place = 0;
    double distance = 0;  ///< Along the contour.
};

/// Points that follow the pieces within `tolerance`, from the start to the end, none repeating the one before.
/// Once there are very many, only the ends of pieces are added.
std::vector<station> stations_of(const scene::contour& line, double tolerance);

/// The place that lies a distance along the stations.
double place_at(const std::vector<station>& stations, double distance);

scene::point point_at_place(const scene::contour& line, double place);

/// The open contour between two places.
scene::contour section(const scene::contour& line, double from, double to);

}  // namespace emskit::document
