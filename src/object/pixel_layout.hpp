// How the data of a picture or animation is laid out (TS 23.040 Annex E).
#pragma once

#include <climits>

#include <emskit/object/picture.hpp>

namespace emskit {

/// Octets before the pixels: width and height; for an animation also the frame count and the control octet.
inline constexpr std::size_t picture_header_size = 2;
inline constexpr std::size_t animation_header_size = 4;

struct pixel_layout {
    pixel_depth depth = pixel_depth::black_white;
    bool animated = false;
    std::size_t width = 0;
    std::size_t height = 0;
    std::size_t frames = 1;
    std::uint8_t control = 0;

    [[nodiscard]] std::size_t header_size() const noexcept {
        return animated ? animation_header_size : picture_header_size;
    }
    /// Rows are not padded, but each frame is.
    [[nodiscard]] std::size_t frame_size() const noexcept {
        return (width * height * static_cast<std::size_t>(depth) + CHAR_BIT - 1) / CHAR_BIT;
    }
    [[nodiscard]] std::size_t size() const noexcept { return header_size() + frames * frame_size(); }
};

/// Reads the header of an object whose type has a depth, and checks that the pixels which it promises are there.
result<pixel_layout> layout_of(const object& item);

/// The octets of a valid object's data that mean something; Annex E gives no sense to any that follow.
std::size_t useful_size(const object& item);

}  // namespace emskit
