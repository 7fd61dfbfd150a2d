// The envelope and its grids, which WVG, Line Drawing and Biji share (TS 23.040 G.1.3).
#pragma once

#include <algorithm>
#include <array>
#include <span>
#include <vector>

namespace emskit::codec {

/// The drawing area.
struct envelope {
    double width = 0;
    double height = 0;

    [[nodiscard]] double shorter_side() const noexcept { return std::min(width, height); }
};

/// The envelope whose long side is (4/3)^aspect times its short one: 1:1, 4:3, 16:9 and so on.
envelope envelope_of(unsigned aspect, bool portrait, double shorter_side) noexcept;

/// Local and redefined resolutions: code n is a step of the shorter side over `resolution_divisors[n]`.
inline constexpr std::array<int, 8> resolution_divisors{27, 32, 38, 48, 64, 85, 128, 160};

/// The length of one step. Only the low three bits of the code count.
inline double resolution_step(unsigned code, double shorter_side) noexcept {
    return shorter_side / resolution_divisors[code % resolution_divisors.size()];
}

/// A coordinate of so many bits numbers this many lines; all ones is kept to end a line.
constexpr int grid_lines(unsigned bits) noexcept { return (1 << bits) - 1; }

/// How closely grid lines lie along an axis of length 1: a flat peak, half a cosine wave on each side of it, and
/// elsewhere the constant valley that makes the whole area 1. What overhangs the axis is cut off.
struct density {
    double peak = 1;  ///< 1 is an even grid.
    double position = 0.5;
    double width = 0;
    double transition = 0;

    /// Negative if the peak alone has an area above 1. It is then scaled down, and encoders avoid such settings.
    [[nodiscard]] double valley() const noexcept;
};

/// The positions of an axis's grid lines, from 0 to its length.
class axis {
public:
    /// Needs at least two lines.
    axis(int lines, double length, const density& spread = {});

    [[nodiscard]] int lines() const noexcept { return static_cast<int>(positions_.size()); }
    [[nodiscard]] std::span<const double> positions() const noexcept { return positions_; }

    /// The mean spacing, in which lengths are counted.
    [[nodiscard]] double unit() const noexcept { return unit_; }

    /// Beyond either end, lines go on at the mean spacing.
    [[nodiscard]] double position(int line) const noexcept {
        return line >= 0 && line < lines() ? positions_[line] : line * unit_;
    }

    /// The nearest of lines 0 to `lines() - 1`; the lower on a tie.
    [[nodiscard]] int nearest(double place) const noexcept;

private:
    std::vector<double> positions_;
    double unit_;
};

}  // namespace emskit::codec
