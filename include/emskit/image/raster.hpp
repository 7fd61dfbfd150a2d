// Pictures made of pixels, and how they are brought down to what a handset shows.
#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <vector>

#include <emskit/core/result.hpp>
#include <emskit/scene/limits.hpp>
#include <emskit/scene/style.hpp>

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

/// The picture laid over a background, so that every pixel is opaque.
EMSKIT_API raster flatten(raster picture, scene::color background = scene::white);

/// The picture at another size: each new pixel is the mean of the area that it covers, so thin lines fade rather than
/// vanish, and pixel art enlarges sharply. Fails for an empty size or picture, or past `max_pixels`.
EMSKIT_API result<raster> resize(const raster& picture, std::size_t width, std::size_t height,
                                 const scene::limits& limits = {});

/// The colours of EMS pictures. With two bits, a channel is 0, 85, 170 or 255.
enum class color_depth { black_and_white, grey_2_bit, color_6_bit };

/// The least depth that shows the picture on white with no visible loss of colour or of shades.
EMSKIT_API color_depth depth_needed(const raster& picture);

/// The picture on white, in the colours of a depth, by error diffusion. A pixel that already has one of them keeps it.
EMSKIT_API raster dither(const raster& picture, color_depth depth);

}  // namespace emskit::image
