#pragma once

#include <cstddef>
#include <optional>

#include "scene/geometry/boolean.hpp"
#include "scene/geometry/step_budget.hpp"

namespace emskit::document {

using scene::boolean_op;
using scene::fill_region;
using scene::path_boolean;

/// How precisely, and for how long, the shapes of one picture may be cut against each other. That work can grow with
/// the square of the drawing. When the steps run out, callers make do with a rougher picture.
struct geometry_context {
    double picture_size = 1;  ///< The longer side.
    scene::step_budget steps{0};

    [[nodiscard]] double tolerance() const noexcept {
        constexpr double share_of_picture = 1.0 / 2000;
        return picture_size * share_of_picture;
    }

    bool spend(std::size_t count) noexcept { return steps.spend(count); }

    /// Nothing if the steps run out.
    std::optional<path_boolean> combine(const fill_region& first, const fill_region& second) {
        return path_boolean::of(first, second, tolerance(), steps);
    }
};

}  // namespace emskit::document
