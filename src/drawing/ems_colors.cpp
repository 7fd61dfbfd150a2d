#include "drawing/ems_colors.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <tuple>

#include "image/pixel_ops.hpp"

namespace emskit::drawing {
namespace {

constexpr int ems_level_step = 0x55;
constexpr std::size_t ems_levels = 4;

/// Ottosson's Oklab, in which equal distances look about equal.
struct oklab {
    double lightness = 0;
    double a = 0;
    double b = 0;
};

// NOLINTBEGIN(readability-magic-numbers): the definitions of sRGB and Oklab
oklab to_oklab(image::pixel color) {
    const auto linear = [](std::uint8_t level) {
        const double share = level / 255.0;
        return share <= 0.04045 ? share / 12.92 : std::pow((share + 0.055) / 1.055, 2.4);
    };
    const double red = linear(color.red), green = linear(color.green), blue = linear(color.blue);
    const double l = std::cbrt(0.4122214708 * red + 0.5363325363 * green + 0.0514459929 * blue);
    const double m = std::cbrt(0.2119034982 * red + 0.6806995451 * green + 0.1073969566 * blue);
    const double s = std::cbrt(0.0883024619 * red + 0.2817188376 * green + 0.6299787005 * blue);
    return {0.2104542553 * l + 0.7936177850 * m - 0.0040720468 * s,
            1.9779984951 * l - 2.4285922050 * m + 0.4505937099 * s,
            0.0259040371 * l + 0.7827717662 * m - 0.8086757660 * s};
}
// NOLINTEND(readability-magic-numbers)

/// Squared. Hue counts most, and then any loss of strength: a red that is too light or too strong is still red, but one
/// that is too yellow is orange, and one that is too weak is brown.
double color_error(oklab shown, oklab wanted) {
    constexpr double hue_weight = 4, duller_weight = 3;
    const auto square = [](double value) { return value * value; };
    const double chroma = std::hypot(shown.a, shown.b) - std::hypot(wanted.a, wanted.b);
    const double hue = square(shown.a - wanted.a) + square(shown.b - wanted.b) - square(chroma);
    return square(shown.lightness - wanted.lightness) + (chroma < 0 ? duller_weight : 1) * square(chroma) +
           hue_weight * hue;
}

struct ems_color {
    image::pixel color;
    oklab seen;
};

const auto& all_ems_colors() {
    static const auto colors = [] {
        std::array<ems_color, ems_levels * ems_levels * ems_levels> all;
        const auto level = [](std::size_t digits) {
            return static_cast<std::uint8_t>(digits % ems_levels * ems_level_step);
        };
        for (std::size_t code = 0; code < all.size(); ++code) {
            const image::pixel color{level(code / ems_levels / ems_levels), level(code / ems_levels), level(code)};
            all[code] = {color, to_oklab(color)};
        }
        return all;
    }();
    return colors;
}

}  // namespace

image::pixel nearest_ems_color(image::pixel color, std::span<const image::pixel> taken) {
    // A tinted grey is a grey, though a strong colour may be nearer to it in lightness.
    constexpr int most_tint = 24;
    const auto chroma = [](image::pixel each) {
        return std::max({each.red, each.green, each.blue}) - std::min({each.red, each.green, each.blue});
    };
    const oklab wanted = to_oklab(color);
    const auto cost = [&](const ems_color& each) {
        return std::tuple(chroma(color) <= most_tint && chroma(each.color) > 0, std::ranges::count(taken, each.color),
                          color_error(each.seen, wanted));
    };
    return std::ranges::min(all_ems_colors(), {}, cost).color;
}

std::vector<image::pixel> distinct_ems_colors(std::span<const image::pixel> colors) {
    constexpr int plain_difference = 56;
    std::vector<image::pixel> chosen;
    for (const image::pixel color : colors) {
        std::vector<image::pixel> taken;
        for (std::size_t earlier = 0; earlier < chosen.size(); ++earlier) {
            if (image::pixel_difference(colors[earlier], color) >= plain_difference) taken.push_back(chosen[earlier]);
        }
        chosen.push_back(is_ems_color(color) ? nearest_ems_color(color) : nearest_ems_color(color, taken));
    }
    return chosen;
}

bool is_ems_color(image::pixel color) noexcept {
    constexpr int unseen_difference = 4;
    const auto is_level = [](std::uint8_t level) {
        return (level + unseen_difference) % ems_level_step <= 2 * unseen_difference;
    };
    return is_level(color.red) && is_level(color.green) && is_level(color.blue);
}

}  // namespace emskit::drawing
