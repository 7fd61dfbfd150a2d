#include "image/pixel_ops.hpp"

#include <numeric>

#include "scene/still.hpp"

namespace emskit::image {

int pixel_difference(pixel a, pixel b) noexcept {
    return std::max(
        {std::abs(a.red - b.red), std::abs(a.green - b.green), std::abs(a.blue - b.blue), std::abs(a.alpha - b.alpha)});
}

raster flatten(raster picture, scene::color background) {
    for (pixel& each : picture.pixels) {
        if (each.alpha == pixel::opaque) continue;
        const auto seen =
            scene::blend(background, {each.red, each.green, each.blue}, each.alpha / double{pixel::opaque});
        each = {seen.red, seen.green, seen.blue};
    }
    return picture;
}

raster shrunk_to(const raster& picture, std::size_t side) {
    const std::size_t longer = std::max(picture.width, picture.height);
    if (longer <= side) return picture;
    const auto scaled = [&](std::size_t length) {
        return std::max<std::size_t>(1, (length * side + longer / 2) / longer);
    };
    return *resize(picture, scaled(picture.width), scaled(picture.height), {.max_pixels = picture.pixels.size()});
}

void paste(raster& picture, const raster& part, std::size_t x, std::size_t y) {
    for (std::size_t row = 0; row < part.height; ++row)
        std::copy_n(&part.at(0, row), part.width, &picture.at(x, y + row));
}

std::size_t whole_number_scale(const raster& picture) {
    std::size_t scale = std::gcd(picture.width, picture.height);
    for (std::size_t y = 0; y < picture.height && scale > 1; ++y) {
        for (std::size_t x = 0; x < picture.width; ++x) {
            if (x > 0 && picture.at(x, y) != picture.at(x - 1, y)) scale = std::gcd(scale, x);
            if (y > 0 && picture.at(x, y) != picture.at(x, y - 1)) scale = std::gcd(scale, y);
        }
    }
    return scale;
}

pixel color_vector::on_white() const noexcept {
    const auto octet = [](float level) {
        return static_cast<std::uint8_t>(std::clamp(std::lround(level), 0L, long{UINT8_MAX}));
    };
    return {octet(red), octet(green), octet(blue)};
}

}  // namespace emskit::image
