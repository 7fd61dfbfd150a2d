// Unions, intersections and differences of filled outlines, with curves kept as curves.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include <emskit/scene/geometry.hpp>
#include <emskit/scene/style.hpp>

#include "document/to_scene/workbench.hpp"

namespace emskit::document {

struct region {
    scene::geometry outline;
    scene::fill_rule rule = scene::fill_rule::nonzero;
};

enum class overlap { both, either, first_only, second_only };

/// Two regions laid over each other. Their contours are cut into runs wherever any two cross, and each run knows the
/// winding numbers beside it; a result is bounded by the runs that have it on one side only.
class overlay {
public:
    /// Nothing if the workbench's ration does not suffice.
    static std::optional<overlay> of(const region& first, const region& second, workbench& bench);

    [[nodiscard]] double area(overlap part) const;

    /// Whether the part is too small to see, beside the area that the two share.
    [[nodiscard]] bool is_empty(overlap part) const;

    /// Fills the same by either rule.
    [[nodiscard]] scene::path outline(overlap part) const;

    /// The stretches of the first region's contours, taken as lines, that lie in the second.
    [[nodiscard]] scene::path first_lines_in_second() const;

    using windings = std::array<int, 2>;

    struct ring {
        scene::contour line;  ///< With its closing edge.
        std::size_t operand = 0;
        double drawn_end = 0;  ///< The place where it ends as a line.
    };

    struct run {
        std::size_t ring = 0;
        double from = 0;  ///< Places on the ring.
        double to = 0;
        std::size_t from_node = 0;  ///< Crossings, or the ring's start.
        std::size_t to_node = 0;
        windings left{};
        double swept_area = 0;
    };

private:
    [[nodiscard]] bool covers(std::size_t operand, windings turns) const;
    [[nodiscard]] bool holds(overlap part, windings turns) const;

    /// 1 if the part lies only to the right of the run, -1 if only to the left, and otherwise 0.
    [[nodiscard]] int side_of(const run& stretch, overlap part) const;

    /// The runs to which `rate` gives 1 or -1, with those that follow on joined up.
    template <class Rate>
    [[nodiscard]] std::vector<std::pair<run, int>> chosen_runs(Rate rate) const;

    std::array<scene::fill_rule, 2> rules_{};
    std::vector<ring> rings_;
    std::vector<run> runs_;
    double tolerance_ = 0;
};

}  // namespace emskit::document
