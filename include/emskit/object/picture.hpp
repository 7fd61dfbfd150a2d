// Pictures and animations (TS 23.040 Annex E, types 0x02 to 0x04 and 0x06 to 0x08) to and from plain pixels.
//
//     const emskit::bitmap black_square{.width = 16, .height = 16, .pixels = std::vector<emskit::rgb>(16 * 16)};
//     emskit::message note;
//     note.attach(emskit::make_picture(black_square).value());
#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include <emskit/object/object.hpp>

namespace emskit {

/// A colour in sRGB.
struct rgb {
    std::uint8_t red = 0;
    std::uint8_t green = 0;
    std::uint8_t blue = 0;

    friend bool operator==(const rgb&, const rgb&) = default;
};

/// The longest side of a picture, and the most frames of an animation.
inline constexpr std::size_t max_picture_side = 255;
inline constexpr std::size_t max_animation_frames = 255;

/// Pixels, row by row from the top left.
struct bitmap {
    std::size_t width = 0;
    std::size_t height = 0;
    std::vector<rgb> pixels{};

    friend bool operator==(const bitmap&, const bitmap&) = default;
};

/// Frames of one size, shown in turn.
struct bitmap_animation {
    static constexpr std::chrono::milliseconds default_frame_time{500};

    std::vector<bitmap> frames{};
    std::chrono::milliseconds frame_time = default_frame_time;  ///< Sent as the nearest of 100, 200, ... 1600 ms.
    unsigned plays = 0;                                         ///< 0 is endless; more than 15 is sent as 15.

    friend bool operator==(const bitmap_animation&, const bitmap_animation&) = default;
};

/// The three kinds of pixel. The value is the number of bits in one.
enum class pixel_depth : std::uint8_t { black_white = 1, grayscale = 2, color = 6 };

/// How pixels are reduced to the 2, 4 or 64 colours of a depth.
struct pixel_options {
    pixel_depth depth = pixel_depth::black_white;
    bool dither = false;  ///< Spreads each pixel's error to its neighbours: better for photographs, worse for LZSS.
};

/// Fails unless each side is 1 to 255 pixels and `pixels` has them all.
EMSKIT_API result<object> make_picture(const bitmap& picture, const pixel_options& options = {});

/// Fails as `make_picture` does, or unless there are 1 to 255 frames of one size.
EMSKIT_API result<object> make_animation(const bitmap_animation& animation, const pixel_options& options = {});

/// The pixels of a picture. Fails on any other type, or on too little data.
EMSKIT_API result<bitmap> to_bitmap(const object& picture);

/// The frames of a user-defined animation. Fails on any other type, or on too little data.
EMSKIT_API result<bitmap_animation> to_animation(const object& animation);

/// The depth of a picture or user-defined animation; nothing for other types.
EMSKIT_API std::optional<pixel_depth> depth_of(object_type type) noexcept;

}  // namespace emskit
