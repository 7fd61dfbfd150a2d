#include "optimizer/fit/judge.hpp"

#include <algorithm>
#include <cstddef>

#include "optimizer/prepare/likeness.hpp"
#include "optimizer/prepare/palette.hpp"
#include "scene/still.hpp"

namespace emskit::codec::fit {
namespace {

/// The longer side of the smallest screen that a drawing should look right on.
constexpr int screen_pixels = 96;

// Contrasts, in any channel.
constexpr int visible_step = 20;
constexpr int unlike = 44;

struct place {
    int column;
    int row;
};

/// Beyond its edges a picture lies on white.
scene::color pixel_at(const raster& image, place at) {
    const bool inside = at.column >= 0 && at.row >= 0 && at.column < image.columns && at.row < image.rows;
    return inside ? image.pixels[static_cast<std::size_t>(at.row) * image.columns + at.column] : scene::white;
}

color_range colors_around(const raster& image, place at, int radius) {
    color_range range;
    for (int row = at.row - radius; row <= at.row + radius; ++row) {
        for (int column = at.column - radius; column <= at.column + radius; ++column) {
            range.include(pixel_at(image, {column, row}));
        }
    }
    return range;
}

/// Counts the ink and the edges that one picture has and the other lacks.
class inventory {
public:
    inventory(const raster& having, const raster& lacking) : having_(having), lacking_(lacking) {
        for (int row = -1; row < having.rows; ++row) {
            for (int column = -1; column < having.columns; ++column) {
                count_ink({column, row});
                count_edge({column, row}, {column + 1, row});
                count_edge({column, row}, {column, row + 1});
            }
        }
    }

    [[nodiscard]] double flaws() const {
        constexpr double passing_share_moved = 0.05;
        constexpr double passing_count_lost = 2;
        return std::max(ink_.share(), edges_.share()) / passing_share_moved + lost_edges_ / passing_count_lost;
    }

private:
    struct count {
        int all = 0;
        int moved = 0;

        [[nodiscard]] double share() const { return static_cast<double>(moved) / std::max(all, 1); }
    };

    void count_ink(place at) {
        const scene::color ink = pixel_at(having_, at);
        if (contrast(ink, scene::white) < visible_step) return;
        ++ink_.all;
        if (contrast(ink, pixel_at(lacking_, at)) <= visible_step / 2) return;
        const color_range near = colors_around(lacking_, at, 1);
        if (near.excess(ink) > unlike || contrast(near.low, scene::white) < visible_step / 2) ++ink_.moved;
    }

    void count_edge(place first, place second) {
        const scene::color from = pixel_at(having_, first);
        const scene::color to = pixel_at(having_, second);
        if (contrast(from, to) < visible_step) return;
        ++edges_.all;
        const auto shows_around = [&](place at, int radius) {
            const color_range near = colors_around(lacking_, at, radius);
            return near.excess(from) <= unlike && near.excess(to) <= unlike &&
                   contrast(near.low, near.high) >= visible_step / 2;
        };
        if (shows_around(first, 1) || shows_around(second, 1)) return;
        ++edges_.moved;
        if (contrast(from, to) > unlike && !shows_around(first, 3) && !shows_around(second, 3)) ++lost_edges_;
    }

    const raster& having_;
    const raster& lacking_;
    count ink_;
    count edges_;
    int lost_edges_ = 0;
};

double flaws_between(const raster& wanted, const raster& made) {
    return std::max(inventory(wanted, made).flaws(), inventory(made, wanted).flaws());
}

std::vector<scene::shape> first_shapes(const scene::picture& drawn) {
    return drawn.pages.empty() ? std::vector<scene::shape>{} : scene::still(drawn.pages.front().nodes);
}

bool is_line_art(const scene::picture& drawn) {
    const std::vector<scene::shape> shapes = first_shapes(drawn);
    const auto stroked =
        std::ranges::count_if(shapes, [](const scene::shape& each) { return each.stroke.has_value(); });
    return stroked > 0 &&
           stroked >= std::ranges::count_if(shapes, [](const scene::shape& each) { return each.fill.has_value(); });
}

/// A wide pen hides where its line runs, and a hairline's ink depends on how it lies across the pixels. Two pixels
/// is the finest pen that is dark wherever it lies.
raster on_screen(const scene::picture& drawn, bool center_lines) {
    if (!center_lines || drawn.pages.empty()) return rasterize(drawn, screen_pixels);
    const view screen{drawn.width, drawn.height, screen_pixels};
    std::vector<scene::shape> shapes = first_shapes(drawn);
    for (scene::shape& each : shapes) {
        if (each.stroke) each.stroke->width = 2 * screen.pixel();
    }
    return rasterize(shapes, drawn.pages.front().background.value_or(scene::white), screen);
}

}  // namespace

judge::judge(const scene::picture& attainable, const scene::picture* original) {
    const bool line_art = is_line_art(original != nullptr ? *original : attainable);
    standards_.push_back({on_screen(attainable, line_art), line_art});
    if (original == nullptr) return;
    raster truth = on_screen(*original, false);
    if (flaws_between(truth, on_screen(attainable, false)) > 1) return;
    if (!line_art) standards_.clear();
    standards_.push_back({std::move(truth)});
}

judge judge::at_true_widths(const scene::picture& original) { return judge(standard{on_screen(original, false)}); }

double judge::flaws(const scene::picture& made) const {
    double most = 0;
    for (const standard& each : standards_)
        most = std::max(most, flaws_between(each.image, on_screen(made, each.center_lines)));
    return most;
}

double judge::error(const scene::picture& made) const {
    const standard& first = standards_.front();
    return compare(first.image, on_screen(made, first.center_lines)).overall;
}

}  // namespace emskit::codec::fit
