#include "optimizer/prepare/raster.hpp"

#include <algorithm>
#include <array>
#include <climits>

#include "scene/still.hpp"

namespace emskit::codec {
namespace {

/// Each row of pixels is crossed by 8 scan lines, and each line has 2 samples in a pixel. The lines are staggered, so
/// that an upright edge passes the samples one at a time (N-rooks sampling).
class sample_buffer {
public:
    sample_buffer(const scene::pixel_grid& pixels, scene::color background)
        : pixels_(pixels),
          line_length_(static_cast<std::size_t>(pixels.columns) * samples_across),
          samples_(line_length_ * pixels.rows * lines_down, packed(background)) {}

    void fill(const region& area, scene::color ink) {
        const std::uint32_t value = packed(ink);
        each_span(area, [value](std::span<std::uint32_t> inside) { std::ranges::fill(inside, value); });
    }

    void tint(const region& area, scene::color ink, double share) {
        each_span(area, [&](std::span<std::uint32_t> inside) {
            for (std::uint32_t& sample : inside) sample = packed(scene::blend(unpacked(sample), ink, share));
        });
    }

    [[nodiscard]] raster averaged() const {
        // Two channels are summed at once, with room between them for the carry.
        constexpr std::uint32_t outer_channels = 0x00FF00FF, middle_channel = 0x0000FF00;
        constexpr std::uint32_t count = samples_across * lines_down;
        raster image{pixels_.columns, pixels_.rows, std::vector<scene::color>(pixels_.size())};
        std::vector<std::uint32_t> outer(line_length_);
        std::vector<std::uint32_t> middle(line_length_);
        auto pixel = image.pixels.begin();
        for (std::size_t row = 0; row < static_cast<std::size_t>(pixels_.rows); ++row) {
            const std::uint32_t* lines = &samples_[row * lines_down * line_length_];
            for (std::size_t x = 0; x < line_length_; ++x) {
                std::uint32_t outer_sum = 0;
                std::uint32_t middle_sum = 0;
                for (std::size_t line = 0; line < lines_down; ++line) {
                    outer_sum += lines[line * line_length_ + x] & outer_channels;
                    middle_sum += lines[line * line_length_ + x] & middle_channel;
                }
                outer[x] = outer_sum;
                middle[x] = middle_sum;
            }
            for (std::size_t x = 0; x < line_length_; x += samples_across) {
                *pixel++ = unpacked(((outer[x] + outer[x + 1]) / count & outer_channels) |
                                    ((middle[x] + middle[x + 1]) / count & middle_channel));
            }
        }
        return image;
    }

private:
    static constexpr int samples_across = 2;
    static constexpr int lines_down = 8;

    static std::uint32_t packed(scene::color c) noexcept {
        return static_cast<std::uint32_t>(c.red << 2 * CHAR_BIT | c.green << CHAR_BIT | c.blue);
    }

    static scene::color unpacked(std::uint32_t value) noexcept {
        return {static_cast<std::uint8_t>(value >> 2 * CHAR_BIT), static_cast<std::uint8_t>(value >> CHAR_BIT),
                static_cast<std::uint8_t>(value)};
    }

    void each_span(const region& area, auto take) {
        scene::for_each_span(area, pixels_, lines_down, [&](int line, double from, double to) {
            const double stagger = (3 * line % lines_down + 0.5) / lines_down;
            const auto first = static_cast<std::size_t>(from * samples_across + stagger);
            const auto end = static_cast<std::size_t>(to * samples_across + stagger);
            take(std::span(samples_).subspan(line * line_length_ + first, end - first));
        });
    }

    scene::pixel_grid pixels_;
    std::size_t line_length_;
    std::vector<std::uint32_t> samples_;
};

}  // namespace

raster rasterize(std::span<const scene::shape> shapes, scene::color background, const scene::pixel_grid& pixels,
                 text_rendering text) {
    constexpr double ink_in_a_label = 0.25;
    sample_buffer buffer(pixels, background);
    for (const scene::shape& drawn : shapes) {
        if (!std::holds_alternative<scene::text>(drawn.geometry)) {
            if (drawn.fill) buffer.fill(filled_region(drawn, pixels.step), drawn.fill->color);
            if (drawn.stroke) buffer.fill(stroked_region(drawn, pixels.step), drawn.stroke->color);
        } else if (text == text_rendering::boxes && drawn.fill) {
            buffer.tint(filled_region(drawn, pixels.step), drawn.fill->color, ink_in_a_label);
        }
    }
    return buffer.averaged();
}

raster rasterize(std::span<const scene::shape> shapes, scene::color background, const view& seen) {
    return rasterize(shapes, background, sampling::of(seen), text_rendering::none);
}

}  // namespace emskit::codec
