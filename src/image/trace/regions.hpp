// The connected areas of one colour in a picture, in the order in which to paint them.
#pragma once

#include <span>
#include <vector>

#include "image/unmix.hpp"

namespace emskit::image {

/// The pixels from (left, top) up to but without (right, bottom).
struct pixel_box {
    std::size_t left = 0;
    std::size_t top = 0;
    std::size_t right = 0;
    std::size_t bottom = 0;

    [[nodiscard]] std::size_t width() const noexcept { return right - left; }
    [[nodiscard]] std::size_t height() const noexcept { return bottom - top; }
    [[nodiscard]] std::size_t area() const noexcept { return width() * height(); }
};

struct color_region {
    std::uint8_t color = 0;
    pixel_box bounds;
    std::size_t size = 0;  ///< In pixels.
};

struct region_map {
    std::vector<color_region> regions;   ///< Clear ones first, and each before those that it surrounds.
    std::vector<std::uint32_t> numbers;  ///< The index of each pixel's region.
};

/// Whether a palette colour is left unpainted.
bool is_clear(color_vector color) noexcept;

/// Specks first take a neighbour's label. A speck is a region whose area, times the distance from its colour to that of
/// a larger neighbour, is under `least_visibility`.
region_map find_regions(unmixed_raster& picture, std::span<const color_vector> colors, float least_visibility);

}  // namespace emskit::image
