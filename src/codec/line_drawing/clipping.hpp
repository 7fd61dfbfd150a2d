// A scene has no clips, so the targets of a clip element are cut to its mask.
#pragma once

#include <vector>

#include <emskit/scene/picture.hpp>

#include "codec/common/budget.hpp"

namespace emskit::line_drawing {

/// The area that filling an outline would cover. The work of cutting is charged to the budget, as points.
class clip_mask {
public:
    clip_mask(const scene::geometry& outline, codec::budget& allowance);

    /// The parts of the fill, and of the stroke's centre line, that lie inside.
    [[nodiscard]] std::vector<scene::shape> cut(const scene::shape& drawn);

private:
    using ring = std::vector<scene::point>;
    struct edge {
        scene::point from;
        scene::point to;
    };

    bool afford(std::size_t comparisons);
    bool contains(scene::point place);
    std::vector<double> crossings(const edge& line);
    void divide_into_trapezoids();
    void add_trapezoids(double top, double bottom);
    void cut_line(const ring& line, scene::path& inside);
    void cut_area(const ring& area, scene::path& inside);

    codec::budget& allowance_;
    std::size_t unpaid_ = 0;
    std::vector<ring> rings_;
    std::vector<edge> edges_;
    std::vector<ring> convex_parts_;  ///< Clockwise, and not overlapping. Made when the first fill needs them.
};

}  // namespace emskit::line_drawing
