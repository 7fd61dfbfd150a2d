// A lenient comparison for tests, which shares nothing with the encoder's own metric.
// Each pixel is held to the range of colours that the other picture has around it. A moved edge stays inside that
// range; a lost detail or a wrong colour does not.
#pragma once

#include <algorithm>

#include "optimizer/prepare/palette.hpp"
#include "optimizer/prepare/raster.hpp"

namespace emskit::codec {

/// How much a picture has visibly changed. An edge that moves less than a pixel, or a colour that shifts by less than
/// the eye notes from memory, counts for very little.
struct picture_change {
    /// The change as a share of all the ink and detail in both pictures: 0 if they are the same, at most 1.
    double overall = 0;

    /// The change in the worst patch of 3 by 3 pixels, from 0 to 1: a lost eye shows here, however busy the rest.
    double worst_patch = 0;

    [[nodiscard]] double likeness() const noexcept { return 1 - overall; }
};

/// A shift of colour that goes unnoticed, with no original beside it.
constexpr int unnoticed_contrast = 12;

/// What any other change counts for, so that the nearer of two good pictures still wins.
constexpr double weight_of_small_changes = 0.1;

/// What an evenly inked pixel counts for, against one on an edge.
constexpr double weight_of_ink = 0.125;

/// Visits the indexes of a pixel and its neighbours, in a raster of the given size.
void around_pixel(int column, int row, int columns, int rows, auto visit) {
    for (int y = std::max(row - 1, 0); y <= std::min(row + 1, rows - 1); ++y) {
        for (int x = std::max(column - 1, 0); x <= std::min(column + 1, columns - 1); ++x) visit(y * columns + x);
    }
}

inline color_range range_around(const raster& image, int column, int row) noexcept {
    color_range range;
    around_pixel(column, row, image.columns, image.rows, [&](int index) { range.include(image.pixels[index]); });
    return range;
}

/// Edges are seen over three pixels, and so count for a third on each.
inline double detail_of(scene::color pixel, const color_range& near) noexcept {
    return contrast(near.low, near.high) / 3.0 + weight_of_ink * contrast(pixel, scene::white);
}

inline double worst_patch_of(const std::vector<int>& lost, int columns, int rows) {
    int worst = 0;
    for (int index = 0; index < columns * rows; ++index) {
        if (lost[index] == 0) continue;
        int sum = 0;
        around_pixel(index % columns, index / columns, columns, rows, [&](int near) { sum += lost[near]; });
        worst = std::max(worst, sum);
    }
    return worst / (3.0 * 3 * (full_contrast - unnoticed_contrast));
}

inline picture_change compare(const raster& wanted, const raster& made) {
    const int columns = std::min(wanted.columns, made.columns);
    const int rows = std::min(wanted.rows, made.rows);
    std::vector<int> lost;
    lost.reserve(static_cast<std::size_t>(columns) * rows);
    double change = 0;
    double detail = 0;
    for (int row = 0; row < rows; ++row) {
        for (int column = 0; column < columns; ++column) {
            const scene::color before = wanted.pixels[row * wanted.columns + column];
            const scene::color after = made.pixels[row * made.columns + column];
            const color_range near_before = range_around(wanted, column, row);
            const color_range near_after = range_around(made, column, row);
            const int excess = std::max(near_before.excess(after), near_after.excess(before));
            lost.push_back(std::max(excess - unnoticed_contrast, 0));
            change += lost.back() + weight_of_small_changes * contrast(before, after);
            detail += (detail_of(before, near_before) + detail_of(after, near_after)) / 2;
        }
    }
    return {.overall = change > 0 ? change / std::max(change, detail) : 0,
            .worst_patch = worst_patch_of(lost, columns, rows)};
}

}  // namespace emskit::codec
