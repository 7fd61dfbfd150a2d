#include "codec/wvg/encoder/repeated_pen.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "optimizer/fit/penalty.hpp"

namespace emskit::wvg::encoder {
namespace {

/// The octagon's corners are (+-along, +-aside) and (+-aside, +-along), in units of the grid.
struct octagon {
    int along = 0;
    int aside = 0;
    double error = 0;  ///< The root mean square of how far its sides and corners lie from the circle, in those units.
};

octagon octagon_for(double radius) {
    constexpr double regular = std::numbers::sqrt2 - 1;  // aside over along
    octagon best{.error = std::numeric_limits<double>::infinity()};
    for (const double along : {std::max(std::floor(radius), 1.0), std::max(std::ceil(radius), 1.0)}) {
        for (const double aside : {std::max(std::floor(regular * along), 1.0), std::ceil(regular * along)}) {
            // Upright edges are the commonest, and count twice.
            const double upright = along - radius;
            const double diagonal = (along + aside) / std::numbers::sqrt2 - radius;
            const double corner = std::hypot(along, aside) - radius;
            const double error = std::sqrt((2 * upright * upright + diagonal * diagonal + corner * corner) / 4);
            if (error < best.error) best = {static_cast<int>(along), static_cast<int>(aside), error};
        }
    }
    return best;
}

}  // namespace

std::vector<reuse> spreading_copies(unsigned index, double spread, double unit) {
    const auto corners_of = [index](int x, int y) {
        // The cells of an array lie its size over its count apart.
        return reuse{.index = index,
                     .transform = {.shift_x = -x, .shift_y = -y},
                     .array = array{.columns = 2, .width = 4 * x, .rows = 2, .height = 4 * y}};
    };
    const octagon shape = octagon_for(spread / unit);
    if (shape.along == shape.aside) return {corners_of(shape.along, shape.along)};
    return {corners_of(shape.along, shape.aside), corners_of(shape.aside, shape.along)};
}

fit::fit_error spread_error(double spread, double unit, double length, double tolerance) {
    // Both sides of the line move, and that adds to the error of its centre.
    constexpr double weight = 8;
    const double error = octagon_for(spread / unit).error * unit;
    const fit::sample whole{.gap = length};
    return {weight * fit::interval_price(whole, whole, tolerance)(error / tolerance, error / tolerance), error};
}

}  // namespace emskit::wvg::encoder
