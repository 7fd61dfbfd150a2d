// What Line Drawing and its forerunner, Biji, have in common. In both the origin is at the bottom left, y runs
// upwards, and angles run anticlockwise.
#pragma once

#include <optional>
#include <vector>

#include <emskit/core/bytes.hpp>

namespace emskit::pen {

/// Two grid line numbers, counted from 0, or a step along each axis.
struct point {
    int x = 0;
    int y = 0;
    friend bool operator==(const point&, const point&) = default;
};

/// Full extents, in the units of the element that has them.
struct size {
    int width = 0;
    int height = 0;
    friend bool operator==(const size&, const size&) = default;
};

/// The way from one point of a line to the next.
struct segment {
    point to;
    /// Bends it into a circular arc, to the left if positive. An n-bit field holds up to 2^(n-1) - 1 either way,
    /// which is a half circle. Absent means straight; a `curve` writes that as 0.
    std::optional<int> bulge;
    friend bool operator==(const segment&, const segment&) = default;
};

enum class run_form {
    polyline,      ///< No segment has a bulge.
    curve,         ///< Every segment has one.
    hinted_curve,  ///< Each segment spends a bit on saying whether it has one. Line Drawing only.
};

/// The points of a line. The start is never a step.
struct run {
    run_form form = run_form::polyline;
    point start;
    std::vector<segment> segments;
    friend bool operator==(const run&, const run&) = default;
};

/// Each channel is 0 to 3, for 0, 85, 170 and 255.
struct rgb {
    int red = 0;
    int green = 0;
    int blue = 0;
    friend bool operator==(const rgb&, const rgb&) = default;
};

/// Of a drawing's longer side to its shorter.
enum class ratio { square, four_to_three, sixteen_to_nine };

struct aspect_ratio {
    pen::ratio ratio = ratio::four_to_three;
    bool portrait = false;
    friend bool operator==(const aspect_ratio&, const aspect_ratio&) = default;
};

/// The text that a glyph stands for. It is never drawn.
struct embedded_text {
    bytes octets;          ///< At most 255, in the alphabet of the message.
    bool counted = false;  ///< Has a length octet. Three octets or more are always written with one.
    friend bool operator==(const embedded_text&, const embedded_text&) = default;
};

/// How to take a glyph's text, which its stream does not say.
enum class alphabet {
    /// Reading guesses from the octets; writing chooses octets that will be guessed rightly.
    automatic,
    gsm7,  ///< One GSM code in each octet.
    ucs2,  ///< Big-endian.
};

}  // namespace emskit::pen
