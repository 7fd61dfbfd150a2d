// Fits the outlines of a prepared picture to a grid. Each is fitted in every coordinate mode that the format offers,
// and the cheapest of those lines, or a shape that costs less, is kept.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "codec/pen/fields.hpp"
#include "codec/pen/space.hpp"
#include "optimizer/fit/sampled_outline.hpp"
#include "optimizer/fit/shapes.hpp"

namespace emskit::pen {

/// One outline to be encoded.
struct source_outline {
    std::optional<scene::fill> fill;
    std::optional<scene::stroke> stroke;
    std::size_t group = 0;
    bool dot = false;
    codec::fit::sampled_outline trace;
    std::optional<codec::fit::sampled_outline> backwards;  ///< Of an open line.

    /// The shapes that it resembles.
    std::optional<scene::ellipse> ellipse;
    std::optional<scene::rectangle> rectangle;
    std::optional<codec::fit::star> star;
};

/// One way to give a line's points after the first.
struct line_mode {
    int head_bits = 0;                     ///< What choosing it costs, with the choice of polyline or curve.
    std::optional<field_widths> steps;     ///< Absent for absolute points.
    std::optional<scene::point> own_step;  ///< The length of a step, where it is not one line of the global grid.
};

/// What a format, under one header, offers for lines.
struct line_terms {
    field_widths global;
    int bulge_bits = 0;    ///< 0 where there are no curves.
    int element_bits = 0;  ///< About what any element costs before its body.
    bool curve_hint = false;
    bool lone_points = false;
    std::vector<line_mode> modes;  ///< The first is absolute; those with one `own_step` stand together.
};

/// What a shape would cost in place of a line.
struct shape_cost {
    int bits = 0;
    codec::fit::fit_error error;

    [[nodiscard]] double cost() const noexcept { return bits + error.penalty; }
};

/// Keeps the cheapest of the shapes that a format could write for an item.
template <class Shape>
struct best_shape {
    std::optional<pen::shape_cost> offer;
    Shape shape;

    void consider(const source_outline& wanted, Shape candidate, const scene::geometry& outline, int bits);
};

codec::fit::fit_error fit_error_of(const source_outline& wanted, const scene::geometry& outline);

template <class Shape>
void best_shape<Shape>::consider(const source_outline& wanted, Shape candidate, const scene::geometry& outline,
                                 int bits) {
    const pen::shape_cost made{bits, fit_error_of(wanted, outline)};
    if (offer && offer->cost() <= made.cost()) return;
    offer = made;
    shape = std::move(candidate);
}

/// One element to be written.
struct planned_element {
    std::size_t item = 0;     ///< Whose style it has.
    std::optional<run> line;  ///< Absent where the shape that was offered is better.
    std::size_t mode = 0;
};

struct element_plan {
    std::vector<planned_element> marks;
    codec::fit::fit_error error;
};

/// `offers` is empty, or has an entry for each item.
element_plan fit_outlines(std::span<const source_outline> items, const grid& lines, const line_terms& terms,
                          std::span<const std::optional<shape_cost>> offers = {});

/// Whether two lines may be drawn as one.
bool may_join(const source_outline& first, const source_outline& second) noexcept;

/// The nearest count of a unit that a field of this width holds.
int count_of(double length, double unit, int width) noexcept;

/// The nearest code of a scene's angle, in a five-bit field that counts `unit` degrees anticlockwise.
int angle_code(double angle, double unit) noexcept;

}  // namespace emskit::pen
