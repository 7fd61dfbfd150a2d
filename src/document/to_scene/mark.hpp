// What drawing a document first gives: a flat list of marks, which may be translucent. Clips and masks cut them,
// compositing makes them opaque, and only then do they become a scene's shapes.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include <emskit/scene/picture.hpp>

#include "document/to_scene/overlay.hpp"
#include "scene/flatten.hpp"

namespace emskit::document {

/// One fill, or one stroke.
struct mark {
    scene::geometry geometry;
    scene::color color;
    double alpha = 1;
    scene::fill_rule rule = scene::fill_rule::nonzero;
    std::optional<scene::stroke> pen;  ///< Absent for a fill. Its own colour is not used.
    std::size_t group = 0;             ///< Among the conversion's groups.
    std::size_t layer = 0;             ///< Shared by the marks of the outermost element that has an `opacity`.
    double layer_alpha = 1;

    [[nodiscard]] double opacity() const noexcept { return alpha * layer_alpha; }
    [[nodiscard]] bool is_text() const noexcept { return std::holds_alternative<scene::text>(geometry); }
};

std::size_t count_points(const scene::geometry& outline);

/// Pays for taking the bounds of marks once more. False if the ration does not suffice.
bool afford_bounds(std::span<const mark> marks, workbench& bench);

/// Holds all the ink, and perhaps a little more.
scene::box ink_bounds(const mark& ink);

/// The area that is inked; for text, its box.
region area_of(const mark& ink, workbench& bench);

/// Whether it is a stroke so fine that it should stay one, even where it is cut.
bool is_hairline(const mark& ink, const workbench& bench);

/// The mark's paint on another area.
mark as_fill(const mark& ink, region area);

/// Tells which points lie in a region.
class region_probe {
public:
    region_probe(const region& area, double tolerance);
    [[nodiscard]] bool contains(scene::point p) const;
    [[nodiscard]] std::size_t size() const noexcept { return size_; }

private:
    std::vector<std::vector<scene::point>> rings_;
    scene::fill_rule rule_;
    std::size_t size_ = 0;
};

/// A few points spread over the ink; at least one.
std::vector<scene::point> sample_points(const mark& ink);

/// Averages colours, each counting by its alpha.
class color_mean {
public:
    void add(scene::color color, double alpha, double weight = 1);
    [[nodiscard]] scene::color color() const;
    [[nodiscard]] double alpha() const { return weight_ > 0 ? ink_ / weight_ : 0; }

private:
    double red_ = 0, green_ = 0, blue_ = 0, ink_ = 0, weight_ = 0;
};

}  // namespace emskit::document
