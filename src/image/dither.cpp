#include "image/dither.hpp"

#include <cmath>

#include "image/raster_size.hpp"
#include "scene/still.hpp"

namespace emskit::image {
namespace {

constexpr float top_level = 255;

/// Levels this close look the same on a handset.
constexpr int unseen_difference = 12;

constexpr std::array color_channels{&pixel::red, &pixel::green, &pixel::blue};

/// ITU-R BT.601.
std::uint8_t luma_of(pixel each) {
    constexpr double red = 0.299, green = 0.587, blue = 0.114;
    return static_cast<std::uint8_t>(std::lround(red * each.red + green * each.green + blue * each.blue));
}

float nearest_level(float value, int levels) {
    const float step = top_level / static_cast<float>(levels - 1);
    return std::round(std::round(std::clamp(value, 0.0F, top_level) / step) * step);
}

void diffuse_channel(raster& picture, std::uint8_t pixel::* channel, int levels) {
    constexpr float ahead = 7.0F / 16, behind_below = 3.0F / 16, below = 5.0F / 16, ahead_below = 1.0F / 16;
    // With a spare cell at each end.
    std::vector<float> owed(picture.width + 2), owed_below(picture.width + 2);
    for (std::size_t y = 0; y < picture.height; ++y) {
        // Rows alternate in direction, so that the error does not drift to one side.
        const bool rightwards = y % 2 == 0;
        for (std::size_t step = 0; step < picture.width; ++step) {
            const std::size_t x = rightwards ? step : picture.width - 1 - step;
            const std::size_t cell = x + 1, next = rightwards ? x + 2 : x, last = rightwards ? x : x + 2;
            std::uint8_t& level = picture.at(x, y).*channel;
            // A level that can be shown takes no error from its neighbours: flat areas and thin lines stay clean.
            const auto own = static_cast<float>(level);
            const bool showable = std::abs(own - nearest_level(own, levels)) <= 2;
            const float wanted = showable ? nearest_level(own, levels) : own + owed[cell];
            level = static_cast<std::uint8_t>(nearest_level(wanted, levels));
            const float missed = wanted - static_cast<float>(level);
            owed[next] += missed * ahead;
            owed_below[last] += missed * behind_below;
            owed_below[cell] += missed * below;
            owed_below[next] += missed * ahead_below;
        }
        owed.swap(owed_below);
        std::ranges::fill(owed_below, 0.0F);
    }
}

pixel laid_over(pixel each, scene::color background) {
    if (each.alpha == pixel::opaque) return each;
    const auto seen = scene::blend(background, {each.red, each.green, each.blue}, each.alpha / double{pixel::opaque});
    return {seen.red, seen.green, seen.blue};
}

}  // namespace

void diffuse(raster& picture, std::array<int, 3> levels) {
    if (!check_pixels(picture)) return;
    for (std::size_t i = 0; i < levels.size(); ++i) diffuse_channel(picture, color_channels[i], levels[i]);
}

raster flatten(raster picture, scene::color background) {
    for (pixel& each : picture.pixels) each = laid_over(each, background);
    return picture;
}

color_depth depth_needed(const raster& picture) {
    color_depth depth = color_depth::black_and_white;
    for (const pixel each : picture.pixels) {
        const pixel seen = laid_over(each, scene::white);
        const auto [low, high] = std::minmax({seen.red, seen.green, seen.blue});
        if (high - low > unseen_difference) return color_depth::color_6_bit;
        if (low > unseen_difference && high < pixel::opaque - unseen_difference) depth = color_depth::grey_2_bit;
    }
    return depth;
}

raster dither(const raster& picture, color_depth depth) {
    raster shown = flatten(picture);
    if (depth != color_depth::color_6_bit) {
        for (pixel& each : shown.pixels) each.red = each.green = each.blue = luma_of(each);
    }
    const int levels = depth == color_depth::black_and_white ? 2 : 4;
    diffuse(shown, {levels, levels, levels});
    return shown;
}

}  // namespace emskit::image
