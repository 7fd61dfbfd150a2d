#pragma once

#include <algorithm>
#include <cstddef>

namespace emskit::document {

/// How finely, and for how long, shapes may be cut against each other. That work can grow with the square of the
/// drawing, so it is rationed; when the ration is gone, callers make do with a rougher picture.
struct workbench {
    double picture_size = 1;  ///< The longer side.
    std::size_t steps_left = 0;

    [[nodiscard]] double tolerance() const noexcept {
        constexpr double share_of_picture = 1.0 / 2000;
        return picture_size * share_of_picture;
    }

    bool spend(std::size_t steps) noexcept {
        steps_left -= std::min(steps, steps_left);
        return steps_left > 0;
    }
};

}  // namespace emskit::document
