// Pictures made of pixels. All of it is plain values, which own their pixels.
#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <vector>

#include <emskit/core/result.hpp>
#include <emskit/scene/limits.hpp>

namespace emskit::image {

/// sRGB, not multiplied by its alpha.
struct pixel {
    static constexpr std::uint8_t opaque = 0xFF;

    std::uint8_t red = 0;
    std::uint8_t green = 0;
    std::uint8_t blue = 0;
    std::uint8_t alpha = opaque;
    friend bool operator==(const pixel&, const pixel&) = default;
};

struct raster {
    std::size_t width = 0;
    std::size_t height = 0;
    std::vector<pixel> pixels;  ///< Width times height, row by row from the top.

    /// Counted from the top left, and not checked.
    [[nodiscard]] pixel& at(std::size_t x, std::size_t y) { return pixels[y * width + x]; }
    [[nodiscard]] const pixel& at(std::size_t x, std::size_t y) const { return pixels[y * width + x]; }
    friend bool operator==(const raster&, const raster&) = default;
};

struct frame {
    raster picture;                      ///< All that is seen, not the change from the frame before.
    std::chrono::milliseconds delay{0};  ///< How long it stays.
    friend bool operator==(const frame&, const frame&) = default;
};

/// Frames of one size.
struct animated_raster {
    std::vector<frame> frames;
    unsigned plays = 1;  ///< How many times it runs; 0 for ever.
    friend bool operator==(const animated_raster&, const animated_raster&) = default;
};

/// The picture at another size: each new pixel is the mean of the area that it covers, so thin lines fade rather than
/// vanish, and pixel art enlarges sharply. Fails for an empty size or picture, or past `max_pixels`.
EMSKIT_API result<raster> resize(const raster& picture, std::size_t width, std::size_t height,
                                 const scene::limits& limits = {});

}  // namespace emskit::image
