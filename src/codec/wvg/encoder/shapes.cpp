#include "codec/common/shapes.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "codec/wvg/encoder/element_option.hpp"
#include "codec/wvg/space.hpp"

namespace emskit::wvg::encoder {
namespace {

/// The whole numbers, from 1 to `most`, on each side of a value; only the nearer if it is very near.
std::vector<int> roundings(double value, int most) {
    constexpr double very_near = 0.1;
    std::vector<int> found;
    for (const double each : {std::floor(value + very_near), std::ceil(value - very_near)}) {
        const auto whole = static_cast<int>(std::clamp<double>(each, 1, std::max(most, 1)));
        if (found.empty() || found.back() != whole) found.push_back(whole);
    }
    return found;
}

std::vector<fit::grid_point> centers_near(scene::point wanted, const fit::lattice& grid, double tolerance) {
    const fit::grid_point first{grid.x.before(wanted.x), grid.y.before(wanted.y)};
    std::vector<fit::grid_point> cells;
    for (const fit::grid_point at :
         {first, {first.x + 1, first.y}, {first.x, first.y + 1}, {first.x + 1, first.y + 1}}) {
        if (at == grid.nearest(wanted) || distance(grid[at], wanted) <= tolerance) cells.push_back(at);
    }
    return cells;
}

/// The angle as a field, and as the field of a unit four times as coarse would have it.
std::vector<std::optional<int>> angles_near(double angle) {
    const double steps = angle / angle_unit(search_angles);
    std::vector<std::optional<int>> fields;
    for (const long each : {4 * std::lround(steps / 4), std::lround(steps)}) {
        const std::optional<int> field = each == 0 ? std::nullopt : std::optional(static_cast<int>(each));
        if (fields.empty() || fields.back() != field) fields.push_back(field);
    }
    return fields;
}

class shape_search {
public:
    shape_search(const source_shape& wanted, const header_params& params)
        : outline_(wanted.rings.front()), params_(params), axes_(params.axes), head_(params.head_for(wanted.style)) {}

    /// Tries each rounding of a shape that fills `box`.
    void try_simple(simple_form form, const scene::rectangle& box) {
        for (const fit::grid_point center : centers_near(box.center, axes_.grid, outline_.tolerance)) {
            for (const std::optional<int> angle : angles_near(box.angle)) {
                for (const extent& size : sizes_near(box)) {
                    const scene::rectangle drawn = box_of(center, size, angle);
                    keep(simple_shape{head_, form, axes_.coordinates_of(center), size, angle}, size,
                         error_of(form, drawn, box.corner_radius), simple);
                }
            }
        }
    }

    void try_star(const fit::star& wanted) {
        constexpr int most_corners = 10;
        if (wanted.tips > most_corners) return;
        const fit::grid_point center = axes_.grid.nearest(wanted.center);
        for (const std::optional<int> angle : angles_near(wanted.angle)) {
            for (const int diameter : roundings(2 * wanted.radius / axes_.unit.x, axes_.largest_size().x)) {
                special_shape made{head_, axes_.coordinates_of(center), angle, regular_polygon{wanted.tips, diameter}};
                const scene::rectangle box = box_of(center, {diameter}, angle);
                const auto keep_as = [&](const scene::path& drawn) {
                    keep(made, {diameter}, fit::measure(outline_, drawn.contours.front()), special);
                };
                if (wanted.notch_radius == 0)
                    keep_as(codec::regular_polygon_path(box.center, box.width / 2, wanted.tips, box.angle));
                for (unsigned tip = 1; wanted.notch_radius > 0 && tip < codec::star_tip_angles.size(); ++tip) {
                    made.form = star{wanted.tips, tip, diameter};
                    keep_as(codec::star_path(box.center, box.width / 2, wanted.tips, codec::star_tip_angles[tip],
                                             box.angle));
                }
            }
        }
    }

    std::optional<element_option> simple;
    std::optional<element_option> special;

private:
    /// A circle or a square stays one. Where the units differ its height is stated, since readers may disagree on
    /// what an absent one means there.
    [[nodiscard]] std::vector<extent> sizes_near(const scene::rectangle& box) const {
        constexpr double same = 0.01;
        const bool same_units = std::abs(axes_.unit.x / axes_.unit.y - 1) < same;
        const bool equal_sides = std::abs(box.width - box.height) < outline_.tolerance / 4;
        const point most = axes_.largest_size();
        std::vector<extent> sizes;
        for (const int width : roundings(box.width / axes_.unit.x, most.x)) {
            const double height = equal_sides ? width * axes_.unit.x : box.height;
            for (const int each : roundings(height / axes_.unit.y, most.y)) {
                if (equal_sides &&
                    std::abs(each * axes_.unit.y - height) > std::max(outline_.tolerance / 4, height / 16))
                    continue;
                sizes.push_back({width, same_units && each == width ? std::nullopt : std::optional(each)});
            }
        }
        return sizes;
    }

    [[nodiscard]] scene::rectangle box_of(fit::grid_point center, const extent& size, std::optional<int> angle) const {
        const double width = size.width * axes_.unit.x;
        return {.center = axes_.grid[center],
                .width = width,
                .height = size.height ? *size.height * axes_.unit.y : width,
                .angle = angle.value_or(0) * angle_unit(search_angles)};
    }

    [[nodiscard]] fit::fit_error error_of(simple_form form, scene::rectangle box, double wanted_radius) const {
        if (form == simple_form::ellipse)
            return fit::measure(outline_, scene::ellipse{box.center, box.width, box.height, box.angle});
        if (form == simple_form::rectangle) return fit::measure(outline_, box);
        // Four corners that are all a little rounder or sharper are hardly noticed.
        constexpr double unnoticed_tolerances = 2;
        const double unnoticed = std::min(unnoticed_tolerances * outline_.tolerance, wanted_radius);
        box.corner_radius = codec::corner_radius(box.width, box.height);
        const double deviation = fit::measure(outline_, box).deviation;
        box.corner_radius += std::clamp(wanted_radius - box.corner_radius, -unnoticed, unnoticed / 2);
        return {fit::measure(outline_, box).penalty, deviation};
    }

    /// The shortest levels whose fields hold a size; nothing where only a coordinate's does.
    [[nodiscard]] std::optional<offset_levels> levels_for(const extent& size) const {
        const flat_coordinates* flat = axes_.flat();
        const auto needs_more = [](int value, unsigned bits) { return value >= 1 << bits; };
        const int height = size.height.value_or(0);
        if (flat)
            return offset_levels{needs_more(size.width, flat->x.short_bits), needs_more(height, flat->y.short_bits)};
        if (needs_more(size.width, 4) || needs_more(height, 4)) return std::nullopt;
        return offset_levels{needs_more(size.width, 3), needs_more(height, 3)};
    }

    template <class Shape>
    void keep(Shape made, const extent& size, const fit::fit_error& error, std::optional<element_option>& best) const {
        // A fine angle widens every angle in the drawing.
        const double fine_angle_bits = made.angle.value_or(0) % 4 == 0 ? 0 : 2;
        const fit::fit_error with_angle{error.penalty + fine_angle_bits, error.deviation};
        if (!axes_.flat()) offer(best, {made, params_.bits_of(made), with_angle});
        made.head.levels = levels_for(size);
        if (made.head.levels) offer(best, {made, params_.bits_of(made), with_angle});
    }

    const fit::sampled_outline& outline_;
    const header_params& params_;
    const layout& axes_;
    basic_head head_;
};

}  // namespace

std::vector<element_option> shape_options(const source_shape& wanted, const header_params& params) {
    if (!wanted.ellipse && !wanted.rectangle && !wanted.star) return {};
    shape_search search(wanted, params);
    if (const auto& oval = wanted.ellipse) {
        search.try_simple(simple_form::ellipse, {oval->center, oval->width, oval->height, 0, oval->angle});
    }
    if (const auto& box = wanted.rectangle) {
        // A small circle is near enough to a square, but must not become one.
        const double roundness = box->corner_radius / std::min(box->width, box->height);
        constexpr double too_round = 0.4;
        if (roundness < too_round / 2) search.try_simple(simple_form::rectangle, *box);
        if (roundness > 0 && roundness < too_round) search.try_simple(simple_form::rounded_rectangle, *box);
    }
    if (wanted.star) search.try_star(*wanted.star);
    std::vector<element_option> options;
    if (search.simple) options.push_back(std::move(*search.simple));
    if (search.special) options.push_back(std::move(*search.special));
    return options;
}

}  // namespace emskit::wvg::encoder
