#include "drawing/pixels.hpp"

#include <algorithm>
#include <climits>

#include <emskit/udh/ems_elements.hpp>

#include "core/sentence.hpp"
#include "core/try.hpp"

namespace emskit::drawing {
namespace {

/// On a small screen size matters more than shades, so depth goes before a picture shrinks below this.
constexpr std::size_t least_side_with_shades = 48;
/// Frames go before an animation shrinks below this.
constexpr std::size_t least_side_with_frames = 24;
constexpr std::size_t least_side = 8;
constexpr std::size_t least_frames = 2;
/// A strip is 8 pixels wide and must fit a segment.
constexpr std::size_t most_basic_side = 128;

pixel_depth ems_depth(image::color_depth depth) {
    if (depth == image::color_depth::color_6_bit) return pixel_depth::color;
    return depth == image::color_depth::grey_2_bit ? pixel_depth::grayscale : pixel_depth::black_white;
}

const char* depth_name(image::color_depth depth) {
    if (depth == image::color_depth::color_6_bit) return "64 colours";
    return depth == image::color_depth::grey_2_bit ? "4 greys" : "black and white";
}

std::size_t rounded_up(std::size_t value, std::size_t step) { return (value + step - 1) / step * step; }

/// The picture in the middle of a white one.
bitmap centered(const image::raster& picture, std::size_t width, std::size_t height) {
    constexpr rgb paper{0xFF, 0xFF, 0xFF};
    bitmap out{width, height, std::vector(width * height, paper)};
    const std::size_t corner = (height - picture.height) / 2 * width + (width - picture.width) / 2;
    for (std::size_t y = 0; y < picture.height; ++y) {
        for (std::size_t x = 0; x < picture.width; ++x) {
            const image::pixel dot = picture.at(x, y);
            out.pixels[corner + y * width + x] = {dot.red, dot.green, dot.blue};
        }
    }
    return out;
}

std::chrono::milliseconds total_time(const image::animated_raster& animation) {
    std::chrono::milliseconds total{0};
    for (const image::frame& frame : animation.frames) total += frame.delay;
    return total;
}

}  // namespace

image::raster to_raster(const bitmap& picture) {
    image::raster out{picture.width, picture.height};
    out.pixels.reserve(picture.pixels.size());
    for (const rgb dot : picture.pixels) out.pixels.push_back({dot.red, dot.green, dot.blue});
    return out;
}

image::animated_raster to_raster(const bitmap_animation& animation) {
    image::animated_raster out{.plays = animation.plays};
    for (const bitmap& frame : animation.frames) out.frames.push_back({to_raster(frame), animation.frame_time});
    return out;
}

result<pixel_source> pixel_source::make(image::animated_raster frames, bool basic_only, warning_sink warnings) {
    pixel_source made;
    made.frames_ = std::move(frames);
    made.basic_only_ = basic_only;
    auto& all = made.frames_.frames;
    const std::size_t side = std::max(all.front().picture.width, all.front().picture.height);
    made.was_too_large_ = side > max_picture_side;
    made.best_ = {std::min(side, max_picture_side), std::min(all.size(), max_animation_frames)};
    const extent largest = made.extent_at(made.best_.longer_side);
    for (image::frame& frame : all) {
        frame.picture = image::flatten(std::move(frame.picture));
        made.best_.depth = std::max(made.best_.depth, image::depth_needed(frame.picture));
        if (made.was_too_large_) {
            EMSKIT_TRY(frame.picture, image::resize(frame.picture, largest.width, largest.height));
        }
    }
    if (std::ranges::any_of(all, [&](const image::frame& frame) { return frame.delay != all.front().delay; })) {
        warnings.add({errc::approximated, "animation", "EMS gives every frame the same time, so each has the mean"});
    }
    if (basic_only) {
        const bool moves = all.size() > 1;
        made.best_ = {std::min(side, moves ? ie::large_animation::side : most_basic_side),
                      moves ? ie::large_animation::frames : 1};
        if (!moves && largest.height <= most_basic_side)
            made.best_.longer_side = std::min(side, max_picture_side / 8 * 8);
    }
    return made;
}

pixel_source::extent pixel_source::extent_at(std::size_t longer_side) const noexcept {
    const image::raster& first = frames_.frames.front().picture;
    const std::size_t side = std::max(first.width, first.height);
    const auto scaled = [&](std::size_t length) {
        return std::max<std::size_t>(1, (length * longer_side + side / 2) / side);
    };
    return {scaled(first.width), scaled(first.height)};
}

std::size_t pixel_source::size_of(const plan& version) const noexcept {
    const auto [width, height] = extent_at(version.longer_side);
    const auto bits = static_cast<std::size_t>(ems_depth(version.depth));
    return rounded_up(width * height * bits, CHAR_BIT) / CHAR_BIT * version.frames;
}

std::size_t pixel_source::full_size() const noexcept { return size_of(best_); }

pixel_source::plan pixel_source::plan_for(std::size_t octets) const noexcept {
    plan version = best_;
    const auto fits_by_shrinking_to = [&](std::size_t least) {
        version.longer_side = best_.longer_side;
        while (version.longer_side > least && size_of(version) > octets) --version.longer_side;
        return size_of(version) <= octets;
    };
    while (version.depth != image::color_depth::black_and_white && !fits_by_shrinking_to(least_side_with_shades)) {
        version.depth = static_cast<image::color_depth>(static_cast<int>(version.depth) - 1);
    }
    while (!basic_only_ && version.frames > least_frames && !fits_by_shrinking_to(least_side_with_frames)) {
        --version.frames;
    }
    fits_by_shrinking_to(least_side);
    return version;
}

result<bitmap> pixel_source::frame_of(const plan& version, std::size_t index) const {
    const image::raster& original = frames_.frames[index * frames_.frames.size() / version.frames].picture;
    auto [width, height] = extent_at(version.longer_side);
    EMSKIT_TRY(const image::raster scaled, image::resize(original, width, height));
    // The basic elements have whole octets to a row, and their animations are square.
    if (basic_only_) width = rounded_up(version.frames > 1 ? version.longer_side : width, CHAR_BIT);
    if (basic_only_ && version.frames > 1) height = width;
    return centered(image::dither(scaled, version.depth), width, height);
}

result<object> pixel_source::within(std::size_t octets, warning_sink warnings) const {
    const plan version = plan_for(octets);
    bitmap_animation animation{.plays = frames_.plays};
    for (std::size_t index = 0; index < version.frames; ++index) {
        EMSKIT_TRY(animation.frames.emplace_back(), frame_of(version, index));
    }
    const bitmap& first = animation.frames.front();
    const image::raster& original = frames_.frames.front().picture;
    const bool resized = first.width != original.width || first.height != original.height;
    const bool lost_depth = image::depth_needed(original) > version.depth;
    if (was_too_large_ || resized || lost_depth || version.frames != frames_.frames.size()) {
        warnings.add({errc::approximated, "picture",
                      sentence("it goes as ", first.width, "x", first.height, " pixels in ", depth_name(version.depth),
                               version.frames > 1 ? sentence(", with ", version.frames, " frames") : "")});
    }
    const pixel_options pixels{.depth = ems_depth(version.depth)};
    if (version.frames == 1) return make_picture(first, pixels);
    if (basic_only_) {
        animation.plays = 0;  // the basic elements have no timing
    } else {
        animation.frame_time = total_time(frames_) / version.frames;
    }
    return make_animation(animation, pixels);
}

}  // namespace emskit::drawing
