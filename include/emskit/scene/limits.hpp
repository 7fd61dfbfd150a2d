#pragma once

#include <cstddef>

namespace emskit::scene {

/// How far a drawing from a stranger may grow while it is read, in any format. Past a limit the call fails with
/// `errc::limit_exceeded`, and the error's field is the limit's name.
struct limits {
    // NOLINTBEGIN(readability-magic-numbers): each is named by its field
    std::size_t max_input_bytes = std::size_t{16} << 20;  ///< Of a file, and again once its entities are expanded.
    std::size_t max_depth = 64;                           ///< Groups, elements and reuses inside each other.
    std::size_t max_elements = 250'000;                   ///< Over all pages, with reuses and arrays expanded.
    std::size_t max_points = 2'000'000;                   ///< Likewise; a character of text counts as a point.
    std::size_t max_frames = 1024;                        ///< Pages of a drawing, or frames of an animated picture.
    std::size_t max_pixels = std::size_t{1} << 26;        ///< Of a raster that is read or drawn, over all its frames.
    // NOLINTEND(readability-magic-numbers)
};

}  // namespace emskit::scene
