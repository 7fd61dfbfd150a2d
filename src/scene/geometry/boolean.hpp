// Unions, intersections and differences of filled outlines, with curves kept as curves.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include <emskit/scene/geometry.hpp>
#include <emskit/scene/style.hpp>

#include "scene/geometry/step_budget.hpp"

namespace emskit::scene {

struct fill_region {
    geometry outline;
    fill_rule rule = fill_rule::nonzero;
};

enum class boolean_op {
    intersect,
    unite,
    difference,          ///< The first less the second.
    reverse_difference,  ///< The second less the first.
};

/// Two regions, cut against each other once, from which the result of every operation can be read.
class path_boolean {
public:
    /// Nothing if the steps run out.
    static std::optional<path_boolean> of(const fill_region& first, const fill_region& second, double tolerance,
                                          step_budget& steps);

    [[nodiscard]] double area(boolean_op op) const;

    /// Whether the result is too small to see, beside the area that the two share.
    [[nodiscard]] bool is_empty(boolean_op op) const;

    /// It fills the same by either rule, and the inside lies to its right. Slivers thinner than the tolerance are left
    /// out.
    [[nodiscard]] path outline(boolean_op op) const;

    /// The sections of the first region's contours, taken as lines, that lie in the second.
    [[nodiscard]] path clipped_lines() const;

    using windings = std::array<int, 2>;

    struct ring {
        contour line;  ///< With its closing edge.
        std::size_t operand = 0;
        double drawn_end = 0;  ///< The parameter at which it ends as a line.
    };

    /// A section of a ring between two crossings.
    struct run {
        std::size_t ring = 0;
        double from = 0;  ///< Parameters of the ring's contour.
        double to = 0;
        std::size_t from_node = 0;  ///< Crossings, or the ring's start.
        std::size_t to_node = 0;
        windings left{};  ///< Of each operand, just left of the run.
        double swept_area = 0;
    };

private:
    [[nodiscard]] bool covers(std::size_t operand, windings turns) const;
    [[nodiscard]] bool holds(boolean_op op, windings turns) const;

    /// 1 if the result lies only to the right of the run, -1 if only to the left, and otherwise 0.
    [[nodiscard]] int side_of(const run& part, boolean_op op) const;

    /// The runs to which `rate` gives 1 or -1, with those that follow on joined up.
    template <class Rate>
    [[nodiscard]] std::vector<std::pair<run, int>> chosen_runs(Rate rate) const;

    std::array<fill_rule, 2> rules_{};
    std::vector<ring> rings_;
    std::vector<run> runs_;
    double tolerance_ = 0;
};

/// An outline of the same area that never crosses itself. Nothing if the steps run out.
std::optional<path> without_overlaps(const fill_region& area, double tolerance, step_budget& steps);

}  // namespace emskit::scene
