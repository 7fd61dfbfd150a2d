#include <algorithm>
#include <array>

#include <emskit/object/picture.hpp>

#include "core/bit_reader.hpp"
#include "core/bit_writer.hpp"
#include "core/byte_reader.hpp"
#include "core/byte_writer.hpp"
#include "core/dither.hpp"
#include "core/sentence.hpp"
#include "core/try.hpp"
#include "object/pixel_layout.hpp"
#include "object/wrong_kind.hpp"

namespace emskit {
namespace {

constexpr int full_intensity = 0xFF;
constexpr int level_step = 0x55;  // the four levels of two bits are 00, 55, AA and FF
constexpr unsigned level_bits = 2;
constexpr unsigned level_mask = 0b11;

// The control octet: the frame time in tenths of a second, less one, above the number of plays.
constexpr std::chrono::milliseconds frame_time_step{100};
constexpr unsigned nibble_bits = 4;
constexpr unsigned nibble_max = 0xF;

struct pixel_types {
    pixel_depth depth;
    object_type picture;
    object_type animation;
};
constexpr std::array<pixel_types, 3> types_by_depth{{
    {pixel_depth::black_white, object_type::black_white_picture, object_type::black_white_animation},
    {pixel_depth::grayscale, object_type::grayscale_picture, object_type::grayscale_animation},
    {pixel_depth::color, object_type::color_picture, object_type::color_animation},
}};

rgb color_of_pixel(unsigned value, pixel_depth depth) noexcept {
    const auto level = [](unsigned bits) { return static_cast<std::uint8_t>((bits & level_mask) * level_step); };
    if (depth == pixel_depth::color) return {level(value >> 2 * level_bits), level(value >> level_bits), level(value)};
    // One bit counts ink and two bits count light.
    const unsigned lightness = depth == pixel_depth::grayscale ? value : (1 - value) * level_mask;
    return {level(lightness), level(lightness), level(lightness)};
}

bitmap read_frame(byte_view data, const pixel_layout& layout, std::size_t index) {
    bit_reader in(data.subspan(layout.header_size() + index * layout.frame_size(), layout.frame_size()));
    bitmap frame{layout.width, layout.height, std::vector<rgb>(layout.width * layout.height)};
    for (rgb& pixel : frame.pixels) pixel = color_of_pixel(in.bits(static_cast<unsigned>(layout.depth)), layout.depth);
    return frame;
}

/// ITU-R BT.601.
std::uint8_t luma(rgb pixel) noexcept {
    constexpr int red = 299, green = 587, blue = 114, whole = red + green + blue;
    return static_cast<std::uint8_t>((red * pixel.red + green * pixel.green + blue * pixel.blue + whole / 2) / whole);
}

/// Rounds one channel of a picture to multiples of `step`, giving the multiples.
template <class Channel>
bytes quantize(const bitmap& picture, Channel channel, int step, bool dither) {
    bytes samples(picture.pixels.size());
    std::ranges::transform(picture.pixels, samples.begin(), channel);
    if (dither) return dither_channel(samples, picture.width, full_intensity / step + 1);
    for (std::uint8_t& sample : samples) sample = static_cast<std::uint8_t>((sample + step / 2) / step);
    return samples;
}

result<bytes> pack_frame(const bitmap& frame, const pixel_options& options) {
    bit_writer out;
    if (options.depth == pixel_depth::black_white) {
        for (const std::uint8_t light : quantize(frame, luma, full_intensity, options.dither)) out.flag(light == 0);
    } else if (options.depth == pixel_depth::grayscale) {
        for (const std::uint8_t level : quantize(frame, luma, level_step, options.dither)) out.bits(level, level_bits);
    } else {
        const auto plane = [&](std::uint8_t rgb::* channel) {
            return quantize(frame, [channel](rgb pixel) { return pixel.*channel; }, level_step, options.dither);
        };
        const std::array planes{plane(&rgb::red), plane(&rgb::green), plane(&rgb::blue)};
        for (std::size_t i = 0; i < frame.pixels.size(); ++i) {
            for (const bytes& levels : planes) out.bits(levels[i], level_bits);
        }
    }
    return out.finish();
}

result<void> check_frame(const bitmap& frame) {
    if (std::min(frame.width, frame.height) == 0 || std::max(frame.width, frame.height) > max_picture_side) {
        return error{errc::invalid_argument, "picture",
                     sentence("it is ", frame.width, " by ", frame.height, " pixels; scale each side to between 1 and ",
                              max_picture_side)};
    }
    if (frame.pixels.size() != frame.width * frame.height) {
        return error{errc::invalid_argument, "picture",
                     sentence(frame.pixels.size(), " pixels do not make ", frame.width, " by ", frame.height)};
    }
    return {};
}

/// `control` holds the octets that only an animation has.
result<object> pack_frames(std::span<const bitmap> frames, byte_view control, const pixel_options& options) {
    const auto* const types = std::ranges::find(types_by_depth, options.depth, &pixel_types::depth);
    if (types == types_by_depth.end()) return error{errc::invalid_argument, "picture", "the depth is not 1, 2 or 6"};
    const bitmap& first = frames.front();
    object made{.type = control.empty() ? types->picture : types->animation,
                .data = {static_cast<std::uint8_t>(first.width), static_cast<std::uint8_t>(first.height)}};
    append(made.data, control);
    for (const bitmap& frame : frames) {
        EMSKIT_CHECK(check_frame(frame));
        if (frame.width != first.width || frame.height != first.height) {
            return error{errc::invalid_argument, "animation", "its frames differ in size"};
        }
        EMSKIT_TRY(const bytes packed, pack_frame(frame, options));
        append(made.data, packed);
    }
    return made;
}

std::uint8_t control_octet(const bitmap_animation& animation) {
    const std::chrono::milliseconds longest = frame_time_step * (nibble_max + 1);
    const auto steps =
        (std::clamp(animation.frame_time, frame_time_step, longest) + frame_time_step / 2) / frame_time_step;
    return static_cast<std::uint8_t>((steps - 1) << nibble_bits | std::min(animation.plays, nibble_max));
}

bool is_animated(object_type type) noexcept {
    return std::ranges::find(types_by_depth, type, &pixel_types::animation) != types_by_depth.end();
}

}  // namespace

std::optional<pixel_depth> depth_of(object_type type) noexcept {
    for (const pixel_types& types : types_by_depth) {
        if (type == types.picture || type == types.animation) return types.depth;
    }
    return {};
}

result<pixel_layout> layout_of(const object& item) {
    pixel_layout layout{.depth = *depth_of(item.type), .animated = is_animated(item.type)};
    const std::string_view field = layout.animated ? "animation" : "picture";
    byte_reader in(item.data);
    layout.width = in.u8(field);
    layout.height = in.u8(field);
    if (layout.animated) {
        layout.frames = in.u8(field);
        layout.control = in.u8(field);
    }
    in.take(layout.frames * layout.frame_size(), field);
    EMSKIT_CHECK(in.status());
    if (layout.size() == layout.header_size()) {
        return error{errc::malformed, std::string(field), "its width, height or frame count is 0", 0};
    }
    return layout;
}

result<object> make_picture(const bitmap& picture, const pixel_options& options) {
    return pack_frames({&picture, 1}, {}, options);
}

result<object> make_animation(const bitmap_animation& animation, const pixel_options& options) {
    const std::size_t count = animation.frames.size();
    if (count == 0 || count > max_animation_frames) {
        return error{errc::invalid_argument, "animation",
                     sentence("it has ", count, " frames; it needs between 1 and ", max_animation_frames)};
    }
    const std::array control{static_cast<std::uint8_t>(count), control_octet(animation)};
    return pack_frames(animation.frames, control, options);
}

result<bitmap> to_bitmap(const object& picture) {
    if (!depth_of(picture.type) || is_animated(picture.type)) return wrong_kind(picture, "picture");
    EMSKIT_TRY(const pixel_layout layout, layout_of(picture));
    return read_frame(picture.data, layout, 0);
}

result<bitmap_animation> to_animation(const object& animation) {
    if (!is_animated(animation.type)) return wrong_kind(animation, "animation");
    EMSKIT_TRY(const pixel_layout layout, layout_of(animation));
    bitmap_animation read{.frame_time = frame_time_step * ((layout.control >> nibble_bits) + 1),
                          .plays = layout.control & nibble_max};
    read.frames.reserve(layout.frames);
    for (std::size_t i = 0; i < layout.frames; ++i) read.frames.push_back(read_frame(animation.data, layout, i));
    return read;
}

}  // namespace emskit
