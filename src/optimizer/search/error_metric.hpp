// A perceptual error metric with contrast masking, in the manner of a just-noticeable-difference model.
//
// Both pictures are drawn and blurred by about a pixel, as the eye blurs them. They are then compared in small square
// cells. A difference shows if it passes a threshold that rises with the contrast around the cell, so an edge may move
// by about 0.4 pixels, a faint edge by more, and a line may not vanish however thin it is.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "optimizer/prepare/raster.hpp"

namespace emskit::codec {

/// How one picture differs from another. Shares are of the cells that hold detail or a visible difference.
struct visible_error {
    double distortion = 0;  ///< The mean of log(1 + e^2), where e is a cell's difference over its threshold.
    double changed = 0;     ///< The share in which a difference shows.
    double missing = 0;     ///< The share in which one picture has detail and the other has none nearby.
    double worst = 0;       ///< The largest e.
    bool garbled = false;   ///< Some patch of dense detail, such as small lettering, is mostly changed.

    /// Whether the two pictures look the same.
    [[nodiscard]] bool is_small() const noexcept;

    /// Whether no edge has moved by as much as half of what would show.
    [[nodiscard]] bool is_negligible() const noexcept;
};

struct viewing {
    int pixels = viewing_pixels;  ///< Along the longer side.
    text_rendering text = text_rendering::boxes;
    bool center_lines = false;  ///< Every stroke is drawn about a pixel wide, so that only where it runs counts.
};

class error_metric {
public:
    /// Compares first pages as they first appear.
    error_metric(const scene::picture& reference, const viewing& how);

    [[nodiscard]] visible_error measure(const scene::picture& made) const;

    /// Where the pictures visibly differ, the farthest that a colour lies from the same colour in the other picture,
    /// as a share of the longer side. Something that was left out lies far from anything like it.
    [[nodiscard]] double displacement(const scene::picture& made) const;

    /// How many times farther than an edge between black and white an edge at this point may move unseen.
    [[nodiscard]] double masking_at(scene::point at) const noexcept;

private:
    /// The blurred channels, and the contrast within and around each cell.
    struct analysis {
        std::array<std::vector<std::uint8_t>, 3> channels;
        std::vector<std::uint8_t> inner_contrast;
        std::vector<std::uint8_t> outer_contrast;
    };

    [[nodiscard]] analysis analyse(const scene::picture& drawn) const;

    /// For each cell, the largest difference in any channel over the cell's threshold.
    [[nodiscard]] std::vector<float> cell_errors(const analysis& made) const;

    [[nodiscard]] int distance_to_color(const analysis& from, const analysis& to, int column, int row) const;

    view seen_;
    viewing how_;
    int columns_;  ///< In pixels.
    int rows_;
    int cell_columns_;
    int cell_rows_;
    analysis reference_;
};

}  // namespace emskit::codec
