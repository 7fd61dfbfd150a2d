// Linear unmixing: how much of each pixel is covered by each palette colour.
#pragma once

#include <array>
#include <vector>

#include "image/palette.hpp"

namespace emskit::image {

/// Up to three palette colours, by index, and their shares of a pixel, which add up to 1.
struct mixture {
    std::array<std::uint8_t, 3> colors{};
    std::array<float, 3> shares{1, 0, 0};

    [[nodiscard]] float share_of(std::uint8_t color) const noexcept;
    [[nodiscard]] std::uint8_t largest() const noexcept;
};

struct unmixed_raster {
    std::size_t width = 0;
    std::size_t height = 0;
    std::vector<mixture> mixtures;

    /// The one colour that stands for each pixel: that with the largest share, unless a thinner line runs through it.
    std::vector<std::uint8_t> labels;
};

unmixed_raster unmix(const raster& picture, const palette& colors);

}  // namespace emskit::image
