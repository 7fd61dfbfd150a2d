#include "optimizer/prepare/visibility.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "optimizer/prepare/backdrop.hpp"
#include "optimizer/prepare/palette.hpp"

namespace emskit::codec {

namespace {

/// The contrast, summed over its samples, of one black pixel on white.
constexpr double one_black_pixel = double{full_contrast} * samples_per_pixel * samples_per_pixel;

/// For a window of samples, the distance from each to the nearest that shows, by the chamfer method.
class clearance_map {
public:
    /// No distance is reported as longer, in samples.
    static constexpr int reach = 24 * samples_per_pixel;

    clearance_map(const occlusion_map& top, std::size_t index, const scene::box& in_samples) {
        const auto cut = [](double at, int size) { return static_cast<int>(std::clamp<double>(at, 0, size)); };
        const int all_columns = top.samples().columns();
        const scene::box window = in_samples.grown(reach);
        left_ = cut(window.low.x, all_columns - 1);
        top_ = cut(window.low.y, top.samples().rows() - 1);
        columns_ = std::max(1, cut(window.high.x, all_columns) - left_);
        rows_ = std::max(1, cut(window.high.y, top.samples().rows()) - top_);
        distances_.assign(static_cast<std::size_t>(columns_ + 2) * (rows_ + 2), reach);
        for (int row = 0; row < rows_; ++row) {
            for (int column = 0; column < columns_; ++column) {
                if (!top.hides(index, (top_ + row) * all_columns + left_ + column)) distances_[cell(column, row)] = 0;
            }
        }
        sweep(1);
        sweep(-1);
    }

    /// The window is cut only by the picture's edge, so a point beyond it is that much clearer still.
    [[nodiscard]] double at(scene::point place) const noexcept {
        const scene::point inside{std::clamp<double>(place.x, left_, left_ + columns_ - 0.5),
                                  std::clamp<double>(place.y, top_, top_ + rows_ - 0.5)};
        const double within = distances_[cell(static_cast<int>(inside.x) - left_, static_cast<int>(inside.y) - top_)];
        return std::hypot(within, scene::distance(place, inside));
    }

private:
    [[nodiscard]] int cell(int column, int row) const noexcept { return (row + 1) * (columns_ + 2) + column + 1; }

    void sweep(int direction) noexcept {
        constexpr float diagonal = std::numbers::sqrt2_v<float>;
        const int row_back = direction * (columns_ + 2);
        for (int row = 0; row < rows_; ++row) {
            int at = direction > 0 ? cell(0, row) : cell(columns_ - 1, rows_ - 1 - row);
            for (int column = 0; column < columns_; ++column, at += direction) {
                if (distances_[at] == 0) continue;
                const float straight = std::min(distances_[at - direction], distances_[at - row_back]);
                const float slanted = std::min(distances_[at - row_back - 1], distances_[at - row_back + 1]);
                distances_[at] = std::min({distances_[at], straight + 1, slanted + diagonal});
            }
        }
    }

    int left_ = 0;
    int top_ = 0;
    int columns_ = 0;
    int rows_ = 0;
    std::vector<float> distances_;  ///< With a border of one cell.
};

/// Paints a layer from the bottom up, and judges each fill and stroke by what it would change.
class visibility_filter {
public:
    visibility_filter(const layer& drawn, const view& seen)
        : top_(drawn.shapes, seen), beneath_(top_.samples(), drawn.background.value_or(scene::white)) {}

    void filter(std::size_t index, scene::shape& drawn) {
        if (drawn.fill && !keeps(index, beneath_.fill_print(drawn), drawn.fill->color, backdrop::left_by_fill(drawn))) {
            drawn.fill.reset();
        }
        if (drawn.stroke && !keeps(index, beneath_.stroke_print(drawn), drawn.stroke->color, std::nullopt)) {
            drawn.stroke.reset();
        }
    }

private:
    bool keeps(std::size_t index, const footprint& area, scene::color ink, backdrop::sample left) {
        constexpr double faintest_seen = one_black_pixel / 4;
        double change = 0;
        area.for_each([&](std::size_t sample) {
            if (change >= faintest_seen || top_.hides(index, sample)) return;
            change += beneath_[sample] ? contrast(*beneath_[sample], ink) : full_contrast;
        });
        if (change < faintest_seen && change <= spare_) {
            spare_ -= change;
            return false;
        }
        beneath_.paint(area, left);
        return true;
    }

    occlusion_map top_;
    backdrop beneath_;
    double spare_ = 32 * one_black_pixel;  ///< Specks may add up to a picture, so only so many go.
};

}  // namespace

occlusion_map::occlusion_map(std::span<const scene::shape> shapes, const view& seen)
    : samples_(seen.finer(samples_per_pixel)), top_(sampling::of(samples_).size()) {
    std::uint32_t number = 0;
    for (const scene::shape& drawn : shapes) {
        ++number;
        if (!drawn.fill || std::holds_alternative<scene::text>(drawn.geometry)) continue;
        footprint(filled_region(drawn, seen.pixel()), sampling::of(samples_)).paint(top_, number);
    }
}

std::vector<double> occlusion_map::slack(std::size_t index, std::span<const scene::point> outline) const {
    // A sample stands for its whole cell, and the chamfer method overstates by up to a twelfth.
    constexpr double doubt = 1.5, overstatement = 13.0 / 12;
    const sampling cells = sampling::of(samples_);
    const auto shows = [&](scene::point at) {
        const bool on_picture = at.x >= 0 && at.y >= 0 && at.x < cells.columns && at.y < cells.rows;
        return on_picture && !hides(index, static_cast<int>(at.y) * cells.columns + static_cast<int>(at.x));
    };
    scene::box hidden;
    for (const scene::point at : outline) {
        if (!shows(at / cells.step)) hidden.include(at / cells.step);
    }
    std::vector<double> slacks(outline.size());
    if (hidden.empty()) return slacks;
    const clearance_map clearance(*this, index, hidden);
    std::ranges::transform(outline, slacks.begin(), [&](scene::point at) {
        if (shows(at / cells.step) || !std::isfinite(at.x + at.y)) return 0.0;
        return std::max(clearance.at(at / cells.step) / overstatement - doubt, 0.0) * cells.step;
    });
    return slacks;
}

void drop_unseen(layer& drawn, const view& seen, warning_sink warnings) {
    if (drawn.shapes.empty()) return;
    visibility_filter judge(drawn, seen);
    for (std::size_t index = 0; index < drawn.shapes.size(); ++index) judge.filter(index, drawn.shapes[index]);
    std::erase_if(drawn.shapes, [](const scene::shape& each) { return !each.fill && !each.stroke; });
    if (drawn.shapes.empty()) {
        warnings.add({errc::approximated, "picture",
                      "it is blank: every shape is off the picture, too small, or the colour of the background, which "
                      "is white unless it has one"});
    }
}

}  // namespace emskit::codec
