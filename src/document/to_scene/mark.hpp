// What drawing a document first gives: a flat list of marks, which may be translucent. Clips and masks cut them,
// compositing makes them opaque, and only then do they become a scene's shapes.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include <emskit/scene/picture.hpp>

#include "document/to_scene/geometry_context.hpp"
#include "scene/flatten.hpp"
#include "scene/limit_tracker.hpp"

namespace emskit::document {

struct placed_gradient;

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
    /// Kept until the mark has been cut and its backdrop is known. Meanwhile `color` is the gradient's mean, and
    /// `alpha` includes the mean `gradient_alpha`.
    std::shared_ptr<const placed_gradient> gradient;
    double gradient_alpha = 1;

    [[nodiscard]] double opacity() const noexcept { return alpha * layer_alpha; }
    [[nodiscard]] bool is_text() const noexcept { return std::holds_alternative<scene::text>(geometry); }
};

/// Charges the cost of computing the bounds of marks. False if the steps run out.
bool spend_steps_on_bounds(std::span<const mark> marks, geometry_context& context);

/// Holds all the ink, and perhaps a little more.
scene::box ink_bounds(const mark& ink);

/// The area that is inked; for text, its box.
fill_region area_of(const mark& ink, geometry_context& context);

/// Whether it is a stroke so fine that it should stay one, even where it is cut.
bool is_hairline(const mark& ink, const geometry_context& context);

/// The mark's paint on another area.
mark as_fill(const mark& ink, fill_region area);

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
