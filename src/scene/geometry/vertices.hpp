#pragma once

#include <vector>

#include <emskit/scene/geometry.hpp>

namespace emskit::scene {

/// A corner of a path, with the directions in which the path reaches and leaves it; zero where it does not.
struct path_vertex {
    point position;
    point in;
    point out;
};

/// In order. A closed contour has its first vertex again at its end.
std::vector<path_vertex> vertices_of(const path& lines);

}  // namespace emskit::scene
