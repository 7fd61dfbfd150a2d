#include "optimizer/search/shape_ranking.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <queue>

#include "optimizer/prepare/backdrop.hpp"
#include "optimizer/prepare/palette.hpp"
#include "scene/geometry/polyline.hpp"
#include "scene/path.hpp"

namespace emskit::codec {
namespace {

/// The tolerance, in pixels, at which costs are guessed.
constexpr double typical_tolerance = 0.5;

struct likely_cost {
    double fixed_bits = 0;
    double curve_bits = 0;  ///< These grow as the tolerance shrinks.
};

likely_cost cost_of(const scene::shape& drawn, double pixel) {
    constexpr double element_bits = 40, letter_bits = 7, point_bits = 15;
    constexpr double points_for_an_edge = 0.6;  // one arc stands for several straight edges
    if (const auto* label = std::get_if<scene::text>(&drawn.geometry)) {
        return {element_bits + letter_bits * static_cast<double>(label->content.size())};
    }
    const auto* outline = std::get_if<scene::path>(&drawn.geometry);
    if (outline == nullptr) return {element_bits + point_bits};
    double edges = 0;
    for (const scene::contour& line : outline->contours) {
        const auto points = scene::simplified(scene::flattened(line, pixel / 4), 2 * typical_tolerance * pixel);
        edges += static_cast<double>(points.size());
    }
    return {element_bits, point_bits * points_for_an_edge * edges};
}

/// How much a pixel shows that is wrong by each contrast. A faint line is missed nearly as much as a dark one.
std::array<float, full_contrast + 1> change_table() {
    constexpr double just_shows = 24;
    std::array<float, full_contrast + 1> table{};
    for (std::size_t level = 0; level < table.size(); ++level) {
        const double share = static_cast<double>(level) / just_shows;
        table[level] = static_cast<float>(std::log1p(share * share));
    }
    return table;
}

/// The uppermost few paints on each sample of a picture, from which shapes are removed one by one.
class paint_stacks {
public:
    paint_stacks(const layer& drawn, const view& seen, bool stacked)
        : shapes_(drawn.shapes),
          background_(drawn.background.value_or(scene::white)),
          stacked_(stacked),
          pixel_(seen.pixel()),
          removed_(shapes_.size()),
          first_paints_(shapes_.size() + 1) {
        const sampling cells = sampling::of(seen.finer(samples_per_pixel));
        if (stacked) stacks_.resize(cells.size());
        for (std::uint32_t shape = 0; shape < shapes_.size(); ++shape) {
            const scene::shape& each = shapes_[shape];
            if (!std::holds_alternative<scene::text>(each.geometry)) {
                if (each.fill) add({fill_footprint(each, cells), each.fill->color, shape});
                if (each.stroke) add({stroke_footprint(each, cells), each.stroke->color, shape});
            }
            first_paints_[shape + 1] = paints_.size();
        }
    }

    /// How much more the picture would differ from the whole one without this shape.
    [[nodiscard]] double change_without(std::size_t shape) const {
        // Words say more than their ink suggests.
        constexpr double change_in_a_label = 4;
        if (const auto* label = std::get_if<scene::text>(&shapes_[shape].geometry)) {
            return change_in_a_label * std::abs(scene::signed_area(scene::flattened(outline(*label), pixel_))) /
                   (pixel_ * pixel_);
        }
        double total = 0;
        for (std::size_t index = first_paints_[shape]; index < first_paints_[shape + 1]; ++index) {
            const paint& own = paints_[index];
            // What is not in its final place may yet lie on anything.
            if (!stacked_) total += change_[full_contrast] * static_cast<double>(own.area.size() + 1);
            if (stacked_) own.area.for_each([&](std::size_t sample) { total += change_at(stacks_[sample], index); });
        }
        return std::max(total, 0.0) / (samples_per_pixel * samples_per_pixel);
    }

    void remove(std::size_t shape) { removed_[shape] = 1; }
    [[nodiscard]] bool is_removed(std::size_t shape) const { return removed_[shape] != 0; }

private:
    struct paint {
        footprint area;
        scene::color color;
        std::uint32_t shape = 0;
    };

    /// One more than the index of each paint, the uppermost first; 0 for none. What lies deeper is forgotten.
    static constexpr std::size_t depth = 6;
    using stack = std::array<std::uint32_t, depth>;

    void add(paint next) {
        paints_.push_back(std::move(next));
        if (!stacked_) return;
        const auto number = static_cast<std::uint32_t>(paints_.size());
        paints_.back().area.for_each([&](std::size_t sample) {
            stack& here = stacks_[sample];
            here = {number, here[0], here[1], here[2], here[3], here[4]};
        });
    }

    [[nodiscard]] float change_at(const stack& here, std::size_t index) const {
        const paint& own = paints_[index];
        bool shows = false;
        scene::color beneath = background_;
        for (const std::uint32_t number : here) {
            if (number == 0) break;
            const paint& other = paints_[number - 1];
            shows = shows || number - 1 == index;
            if (removed_[other.shape] != 0 || (shows && other.shape == own.shape)) continue;
            if (!shows) return 0;
            beneath = other.color;
            break;
        }
        if (!shows) return 0;
        const scene::color wanted = paints_[here[0] - 1].color;
        return change_[contrast(beneath, wanted)] - change_[contrast(own.color, wanted)];
    }

    std::span<const scene::shape> shapes_;
    scene::color background_;
    bool stacked_;
    double pixel_;
    std::array<float, full_contrast + 1> change_ = change_table();
    std::vector<std::uint8_t> removed_;
    std::vector<std::size_t> first_paints_;  ///< Of each shape, and then the number of paints.
    std::vector<paint> paints_;
    std::vector<stack> stacks_;
};

}  // namespace

shape_ranking::shape_ranking(const layer& drawn, const view& seen, bool stacked) {
    constexpr std::size_t most_holes = 4;
    const std::size_t count = drawn.shapes.size();
    paint_stacks picture(drawn, seen, stacked);
    std::vector<likely_cost> costs;
    std::vector<scene::box> boxes;
    for (const scene::shape& each : drawn.shapes) {
        costs.push_back(cost_of(each, seen.pixel()));
        boxes.push_back(scene::bounds(each.geometry));
    }
    using priced = std::pair<double, std::size_t>;
    const auto price = [&](std::size_t shape) {
        return priced{picture.change_without(shape) / (costs[shape].fixed_bits + costs[shape].curve_bits), shape};
    };
    std::priority_queue<priced, std::vector<priced>, std::greater<>> cheapest;
    for (std::size_t shape = 0; shape < count; ++shape) cheapest.push(price(shape));

    // Removing a shape mostly makes others dearer, so a price is worked out again only when it comes up.
    double highest = 0;
    while (!cheapest.empty()) {
        constexpr double near_enough = 1.2;
        const auto [stale, shape] = cheapest.top();
        cheapest.pop();
        if (picture.is_removed(shape)) continue;
        const priced fresh = price(shape);
        if (fresh.first > near_enough * std::max(stale, highest)) {
            cheapest.push(fresh);
            continue;
        }
        picture.remove(shape);
        highest = std::max(highest, fresh.first);
        order_.push_back({shape, highest, costs[shape].fixed_bits, costs[shape].curve_bits});
        // Holes are painted just after their shape, and are worth nothing without it.
        for (std::size_t next = shape + 1; next < std::min(count, shape + 1 + most_holes); ++next) {
            if (!boxes[shape].contains(boxes[next].low) || !boxes[shape].contains(boxes[next].high)) break;
            if (!picture.is_removed(next)) cheapest.push(price(next));
        }
    }
    std::ranges::reverse(order_);
    for (std::size_t rank = 1; rank < count; ++rank) {
        order_[rank].fixed_bits += order_[rank - 1].fixed_bits;
        order_[rank].curve_bits += order_[rank - 1].curve_bits;
    }
}

std::size_t shape_ranking::count_worth(double change_per_bit) const {
    const auto end =
        std::ranges::partition_point(order_, [&](const entry& each) { return each.change_per_bit >= change_per_bit; });
    return std::min(order_.size(), std::max<std::size_t>(end - order_.begin(), 1));
}

std::vector<bool> shape_ranking::most_important(std::size_t count) const {
    std::vector<bool> kept(order_.size());
    for (const entry& each : std::span(order_).first(count)) kept[each.shape] = true;
    return kept;
}

double shape_ranking::likely_bits(std::size_t count, double tolerance) const {
    // An arc's error falls with the cube of its length, and finer points take more bits.
    constexpr double growth = 0.45;
    if (count == 0) return 0;
    const entry& last = order_[count - 1];
    return last.fixed_bits + last.curve_bits * std::pow(typical_tolerance / tolerance, growth);
}

}  // namespace emskit::codec
