#pragma once

#include <cstdint>
#include <vector>

namespace emskit::scene {

/// Opaque sRGB.
struct color {
    std::uint8_t red = 0;
    std::uint8_t green = 0;
    std::uint8_t blue = 0;
    friend bool operator==(const color&, const color&) = default;
};

inline constexpr color black{0x00, 0x00, 0x00};
inline constexpr color white{0xFF, 0xFF, 0xFF};

enum class fill_rule { nonzero, even_odd };
enum class line_cap { round, butt, square };
enum class line_join { round, miter, bevel };

struct fill {
    scene::color color;
    fill_rule rule = fill_rule::nonzero;
    friend bool operator==(const fill&, const fill&) = default;
};

struct stroke {
    scene::color color;
    double width = 1;
    line_cap cap = line_cap::round;
    line_join join = line_join::round;
    std::vector<double> dashes;  ///< Lengths on and off in turn, before caps; empty for an unbroken line.
    friend bool operator==(const stroke&, const stroke&) = default;
};

}  // namespace emskit::scene
