#include "optimizer/search/error_metric.hpp"

#include <algorithm>
#include <cmath>

#include "optimizer/prepare/palette.hpp"
#include "scene/still.hpp"

namespace emskit::codec {
namespace {

using channel = std::vector<std::uint8_t>;

constexpr int cell_side = 4;    // pixels
constexpr int cell_margin = 2;  // pixels on each side of a cell whose contrast masks differences within it

// Differences and contrasts, in levels of a channel.
constexpr double plain_threshold = 14;  // the least difference that shows, as on a plain area
constexpr int least_detail = 12;
constexpr int plain_detail = 24;  // so strong that its absence is noticed

/// The difference that just shows among this much contrast. It rises linearly, as in Weber's law.
double threshold_among(double contrast) noexcept {
    constexpr double base = 7, slope = 0.13;
    return std::max(plain_threshold, base + slope * contrast);
}

/// The binomial filter 1 4 6 4 1 in both directions, which is near a Gaussian of one pixel. Edge pixels are repeated.
channel blurred(const raster& image, std::uint8_t scene::color::* which) {
    constexpr int reach = 2, middle_weight = 6, total_bits = 8;
    const auto columns = static_cast<std::size_t>(image.columns);
    channel plain(image.pixels.size());
    std::ranges::transform(image.pixels, plain.begin(), which);
    channel result(plain.size());
    std::vector<std::uint16_t> sums(columns + reach + reach);
    for (int row = 0; row < image.rows; ++row) {
        const auto line = [&](int offset) { return &plain[std::clamp(row + offset, 0, image.rows - 1) * columns]; };
        const std::array lines{line(-2), line(-1), line(0), line(1), line(2)};
        for (std::size_t x = 0; x < columns; ++x) {
            sums[x + reach] = lines[0][x] + lines[4][x] + 4 * (lines[1][x] + lines[3][x]) + middle_weight * lines[2][x];
        }
        std::fill_n(sums.begin(), reach, sums[reach]);
        std::fill_n(sums.end() - reach, reach, sums[columns + 1]);
        std::uint8_t* out = &result[row * columns];
        for (std::size_t x = 0; x < columns; ++x) {
            const int sum = sums[x] + sums[x + 4] + 4 * (sums[x + 1] + sums[x + 3]) + middle_weight * sums[x + 2];
            out[x] = static_cast<std::uint8_t>(sum >> total_bits);
        }
    }
    return result;
}

/// A block of pixels; `right` and `bottom` lie just outside it.
struct pixel_window {
    int left;
    int top;
    int right;
    int bottom;

    [[nodiscard]] pixel_window grown(int by, int columns, int rows) const noexcept {
        return {std::max(left - by, 0), std::max(top - by, 0), std::min(right + by, columns),
                std::min(bottom + by, rows)};
    }
};

pixel_window cell_window(int cell, int cell_columns) noexcept {
    const int left = cell % cell_columns * cell_side;
    const int top = cell / cell_columns * cell_side;
    return {left, top, left + cell_side, top + cell_side};
}

std::pair<int, int> range_within(const channel& levels, int columns, const pixel_window& area) noexcept {
    std::uint8_t low = full_contrast;
    std::uint8_t high = 0;
    for (int row = area.top; row < area.bottom; ++row) {
        for (int at = row * columns + area.left; at < row * columns + area.right; ++at) {
            low = std::min(low, levels[at]);
            high = std::max(high, levels[at]);
        }
    }
    return {low, high};
}

/// Counts, in square patches of cells, those that hold detail and those that are changed.
class patch_counts {
public:
    patch_counts(int cell_columns, int cell_rows)
        : cell_columns_(cell_columns),
          columns_(cell_columns / side + 1),
          counts_(static_cast<std::size_t>(columns_) * (cell_rows / side + 1)) {}

    void add(int cell, bool is_changed) {
        counts& patch = counts_[cell / cell_columns_ / side * columns_ + cell % cell_columns_ / side];
        ++patch.detail;
        patch.changed += is_changed ? 1 : 0;
    }

    [[nodiscard]] bool any_garbled() const {
        return std::ranges::any_of(counts_, [](const counts& patch) {
            return 2 * patch.detail > side * side && 3 * patch.changed > 2 * patch.detail;
        });
    }

private:
    static constexpr int side = 4;

    struct counts {
        int detail = 0;
        int changed = 0;
    };

    int cell_columns_;
    int columns_;
    std::vector<counts> counts_;
};

/// Only whole pixels count, since the picture's edge may cut a shape in one picture and not in the other.
int whole_pixels(double length, const view& seen) noexcept {
    constexpr double rounding = 1e-6;
    return std::max(1, static_cast<int>(length / seen.pixel() + rounding));
}

}  // namespace

bool visible_error::is_small() const noexcept {
    constexpr double most_changed = 0.16, most_missing = 0.004;
    return changed <= most_changed && missing <= most_missing;
}

bool visible_error::is_negligible() const noexcept { return worst <= 0.5; }

error_metric::error_metric(const scene::picture& reference, const viewing& how)
    : seen_{reference.width, reference.height, how.pixels},
      how_(how),
      columns_(whole_pixels(reference.width, seen_)),
      rows_(whole_pixels(reference.height, seen_)),
      cell_columns_((columns_ + cell_side - 1) / cell_side),
      cell_rows_((rows_ + cell_side - 1) / cell_side),
      reference_(analyse(reference)) {}

error_metric::analysis error_metric::analyse(const scene::picture& drawn) const {
    // A picture of slightly other proportions is centred, as a viewer would show it.
    const double scale = std::max(drawn.width, drawn.height) / std::max(seen_.width, seen_.height);
    const scene::point origin{(drawn.width - scale * seen_.width) / 2, (drawn.height - scale * seen_.height) / 2};
    const scene::page blank;
    const scene::page& first = drawn.pages.empty() ? blank : drawn.pages.front();
    std::vector<scene::shape> shapes = scene::still(first.nodes);
    for (scene::shape& each : shapes) {
        if (how_.center_lines && each.stroke)
            each.stroke = {.color = each.stroke->color, .width = scale * seen_.pixel()};
    }
    const raster image = rasterize(shapes, first.background.value_or(scene::white),
                                   scene::pixel_grid{origin, scale * seen_.pixel(), columns_, rows_}, how_.text);
    analysis found{.channels = {blurred(image, &scene::color::red), blurred(image, &scene::color::green),
                                blurred(image, &scene::color::blue)}};
    const auto contrast_within = [&](const pixel_window& area) {
        int most = 0;
        for (const channel& levels : found.channels) {
            const auto [low, high] = range_within(levels, columns_, area);
            most = std::max(most, high - low);
        }
        return static_cast<std::uint8_t>(most);
    };
    for (int cell = 0; cell < cell_columns_ * cell_rows_; ++cell) {
        const pixel_window area = cell_window(cell, cell_columns_);
        const std::uint8_t outer = contrast_within(area.grown(cell_margin, columns_, rows_));
        found.outer_contrast.push_back(outer);
        found.inner_contrast.push_back(outer == 0 ? 0 : contrast_within(area.grown(0, columns_, rows_)));
    }
    return found;
}

std::vector<float> error_metric::cell_errors(const analysis& made) const {
    std::vector<float> errors(reference_.outer_contrast.size());
    std::vector<std::uint8_t> differences(static_cast<std::size_t>(columns_));
    for (int row = 0; row < rows_; ++row) {
        std::ranges::fill(differences, 0);
        for (std::size_t which = 0; which < made.channels.size(); ++which) {
            const std::uint8_t* before = &reference_.channels[which][row * differences.size()];
            const std::uint8_t* after = &made.channels[which][row * differences.size()];
            for (std::size_t x = 0; x < differences.size(); ++x) {
                differences[x] = std::max(differences[x], static_cast<std::uint8_t>(std::abs(before[x] - after[x])));
            }
        }
        for (int x = 0; x < columns_; ++x) {
            float& most = errors[row / cell_side * cell_columns_ + x / cell_side];
            most = std::max<float>(most, differences[x]);
        }
    }
    for (std::size_t cell = 0; cell < errors.size(); ++cell) {
        const int contrast = std::max(reference_.outer_contrast[cell], made.outer_contrast[cell]);
        errors[cell] /= static_cast<float>(threshold_among(contrast));
    }
    return errors;
}

visible_error error_metric::measure(const scene::picture& made) const {
    const analysis drawn = analyse(made);
    const std::vector<float> errors = cell_errors(drawn);
    visible_error total;
    patch_counts patches(cell_columns_, cell_rows_);
    double counted = 0;
    double in_reference = 0;
    for (std::size_t cell = 0; cell < errors.size(); ++cell) {
        // The blurred fringe of a neighbour's edge is no detail of this cell's.
        const auto has_detail = [cell](const analysis& one) {
            return one.inner_contrast[cell] >= least_detail && 3 * one.inner_contrast[cell] >= one.outer_contrast[cell];
        };
        const auto lacks = [cell](const analysis& one, const analysis& other) {
            return other.inner_contrast[cell] >= plain_detail &&
                   3 * one.outer_contrast[cell] < other.inner_contrast[cell];
        };
        const double error = errors[cell];
        // A colour that is slightly off over a wide area would otherwise outweigh all the detail.
        constexpr double weight_of_unseen_tint = 0.05;
        const double weight = error > 1 || reference_.outer_contrast[cell] >= least_detail ? 1 : weight_of_unseen_tint;
        total.distortion += error > 0 ? weight * std::log1p(error * error) : 0;
        total.worst = std::max(total.worst, error);
        in_reference += has_detail(reference_) ? 1 : 0;
        if (error <= 1 && !has_detail(reference_)) continue;
        ++counted;
        total.changed += error > 1 ? 1 : 0;
        total.missing += error > 1 && (lacks(drawn, reference_) || lacks(reference_, drawn)) ? 1 : 0;
        if (has_detail(reference_)) patches.add(static_cast<int>(cell), error > 1);
    }
    total.distortion /= std::max(in_reference, 1.0);
    total.changed /= std::max(counted, 1.0);
    total.missing /= std::max(counted, 1.0);
    total.garbled = patches.any_garbled();
    return total;
}

/// In pixels: the radius of the smallest window of `to`, around a pixel, whose range holds that pixel's colour in
/// `from`.
int error_metric::distance_to_color(const analysis& from, const analysis& to, int column, int row) const {
    const auto holds_within = [&](int radius) {
        const pixel_window area = pixel_window{column, row, column + 1, row + 1}.grown(radius, columns_, rows_);
        for (std::size_t which = 0; which < from.channels.size(); ++which) {
            const int level = from.channels[which][row * columns_ + column];
            const auto [low, high] = range_within(to.channels[which], columns_, area);
            // A thin line that is drawn a little paler is still there.
            const double slack = 2 * threshold_among(high - low);
            if (level < low - slack || level > high + slack) return false;
        }
        return true;
    };
    int radius = 0;
    while (radius < seen_.pixels && !holds_within(radius)) radius += 1 + radius / 4;
    return std::min(radius, seen_.pixels);
}

double error_metric::displacement(const scene::picture& made) const {
    // The search is costly where colours lie far apart, so only the cells that differ most are looked at.
    constexpr std::size_t most_cells = 48;
    const analysis drawn = analyse(made);
    const std::vector<float> errors = cell_errors(drawn);
    std::vector<int> cells;
    for (std::size_t cell = 0; cell < errors.size(); ++cell) {
        if (errors[cell] > 1) cells.push_back(static_cast<int>(cell));
    }
    std::ranges::stable_sort(cells, std::ranges::greater{}, [&](int cell) { return errors[cell]; });
    cells.resize(std::min(cells.size(), most_cells));
    int farthest = 0;
    for (const int cell : cells) {
        const pixel_window area = cell_window(cell, cell_columns_).grown(0, columns_, rows_);
        for (int row = area.top; row < area.bottom && farthest < seen_.pixels; ++row) {
            for (int column = area.left + row % 2; column < area.right; column += 2) {
                farthest = std::max({farthest, distance_to_color(reference_, drawn, column, row),
                                     distance_to_color(drawn, reference_, column, row)});
            }
        }
    }
    return static_cast<double>(farthest) / seen_.pixels;
}

double error_metric::masking_at(scene::point at) const noexcept {
    constexpr double most_masking = 4;
    const auto cell_of = [&](double position, int cells) {
        return static_cast<int>(std::fmin(std::fmax(position / seen_.pixel() / cell_side, 0), cells - 1));
    };
    const double contrast =
        reference_.outer_contrast[cell_of(at.y, cell_rows_) * cell_columns_ + cell_of(at.x, cell_columns_)];
    // Moving an edge makes a difference in proportion to its contrast.
    const auto unseen_move = [](double of_edge) { return threshold_among(of_edge) / std::max(of_edge, 1.0); };
    return std::min(unseen_move(contrast) / unseen_move(full_contrast), most_masking);
}

}  // namespace emskit::codec
