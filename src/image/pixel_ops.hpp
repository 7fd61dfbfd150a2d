// Small operations on pixels and rasters.
#pragma once

#include <algorithm>
#include <cmath>

#include <emskit/image/raster.hpp>
#include <emskit/scene/style.hpp>

namespace emskit::image {

inline constexpr pixel white_pixel{UINT8_MAX, UINT8_MAX, UINT8_MAX};
inline constexpr pixel black_pixel{0, 0, 0};

/// ITU-R BT.601.
constexpr int luma_of(pixel each) {
    constexpr int red = 299, green = 587, blue = 114, whole = red + green + blue;
    return (red * each.red + green * each.green + blue * each.blue + whole / 2) / whole;
}

/// The most by which a channel differs, alpha included.
int pixel_difference(pixel a, pixel b) noexcept;

/// The picture laid over a background, so that every pixel is opaque.
raster flatten(raster picture, scene::color background = scene::white);

/// The picture with its longer side brought down to `side`, if it is more. The picture must not be empty.
raster shrunk_to(const raster& picture, std::size_t side);

/// Copies `part` into the picture with its top left corner at (x, y). It must fit.
void paste(raster& picture, const raster& part, std::size_t x, std::size_t y);

/// The largest n for which the picture is made of squares of n by n equal pixels.
std::size_t whole_number_scale(const raster& picture);

/// A colour as it looks on white, and its alpha, each from 0 to 255. Anti-aliasing mixes these linearly.
struct color_vector {
    float red = 0;
    float green = 0;
    float blue = 0;
    float alpha = 0;

    static color_vector of(pixel each) noexcept {
        const float opacity = static_cast<float>(each.alpha) / pixel::opaque;
        const auto seen = [&](std::uint8_t level) {
            return UINT8_MAX + static_cast<float>(level - UINT8_MAX) * opacity;
        };
        return {seen(each.red), seen(each.green), seen(each.blue), static_cast<float>(each.alpha)};
    }

    /// Opaque.
    [[nodiscard]] pixel on_white() const noexcept;

    friend color_vector operator+(color_vector a, color_vector b) noexcept {
        return {a.red + b.red, a.green + b.green, a.blue + b.blue, a.alpha + b.alpha};
    }
    friend color_vector operator*(color_vector a, float factor) noexcept {
        return {a.red * factor, a.green * factor, a.blue * factor, a.alpha * factor};
    }
    friend color_vector operator-(color_vector a, color_vector b) noexcept { return a + b * -1; }
    friend float dot(color_vector a, color_vector b) noexcept {
        return a.red * b.red + a.green * b.green + a.blue * b.blue + a.alpha * b.alpha;
    }
    friend float distance(color_vector a, color_vector b) noexcept { return std::sqrt(dot(a - b, a - b)); }
};

/// Calls `visit(index)` for each pixel of a picture that is within `radius` of one pixel in x and in y, itself
/// included.
void for_each_near(std::size_t index, std::size_t radius, std::size_t width, std::size_t height, auto visit) {
    const std::size_t x = index % width, y = index / width;
    for (std::size_t row = y - std::min(y, radius); row <= std::min(y + radius, height - 1); ++row) {
        for (std::size_t column = x - std::min(x, radius); column <= std::min(x + radius, width - 1); ++column) {
            visit(row * width + column);
        }
    }
}

}  // namespace emskit::image
