// The checks on a raster's size that every reader and writer makes.
#pragma once

#include <emskit/image/raster.hpp>

#include "core/sentence.hpp"
#include "scene/limit_tracker.hpp"

namespace emskit::image {

/// Whether that many frames of that size may be made.
inline result<void> check_size(std::size_t width, std::size_t height, const scene::limits& limits,
                               std::size_t frames = 1) {
    if (width == 0 || height == 0) return error{errc::invalid_argument, "size", "a picture needs at least one pixel"};
    if (frames > limits.max_frames) return scene::past_limit("max_frames", limits.max_frames, "frames");
    if (width > limits.max_pixels / height / frames)
        return scene::past_limit("max_pixels", limits.max_pixels, "pixels");
    return {};
}

/// Whether a caller's raster has the pixels that its size says.
inline result<void> check_pixels(const raster& picture) {
    const std::size_t count = picture.pixels.size();
    if (count > 0 && picture.width > 0 && count % picture.width == 0 && count / picture.width == picture.height)
        return {};
    return error{errc::invalid_argument, "pixels",
                 sentence(count, " pixels do not make a picture of ", picture.width, " by ", picture.height)};
}

inline constexpr pixel clear_pixel{.alpha = 0};

}  // namespace emskit::image
