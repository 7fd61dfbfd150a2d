// Uneven grids by inverse transform: line k of n lies where the integral of the density reaches k / (n - 1).
#include "codec/common/grid.hpp"

#include <cmath>
#include <numbers>

namespace emskit::codec {

namespace {

/// The area under a peak of height 1, from its middle to a signed distance from it.
double area_from_middle(const density& spread, double distance) noexcept {
    using std::numbers::pi;
    double area = std::min(std::abs(distance), spread.width / 2);
    if (spread.transition > 0) {
        const double slope = std::clamp(std::abs(distance) - spread.width / 2, 0.0, spread.transition);
        area += slope / 2 + spread.transition * std::sin(pi * slope / spread.transition) / (2 * pi);
    }
    return std::copysign(area, distance);
}

double peak_area(const density& spread, double up_to) noexcept {
    return area_from_middle(spread, up_to - spread.position) - area_from_middle(spread, -spread.position);
}

/// Where the area under a density with no transitions reaches `share`, which is strictly between 0 and 1.
double invert_step(const density& spread, double share) noexcept {
    const double first = std::max(0.0, spread.position - spread.width / 2);
    const double last = std::min(1.0, spread.position + spread.width / 2);
    const double valley = spread.valley();
    if (valley <= 0) return std::lerp(first, last, share);
    if (share < valley * first) return share / valley;
    if (share <= valley * first + spread.peak * (last - first)) return first + (share - valley * first) / spread.peak;
    return 1 - (1 - share) / valley;
}

/// The same with transitions, for which there is no closed form.
double invert_by_halving(const density& spread, double share) noexcept {
    constexpr int halvings = 40;
    const double valley = std::max(0.0, spread.valley());
    const double height = valley > 0 ? spread.peak - valley : 1 / peak_area(spread, 1);
    double low = 0;
    double high = 1;
    for (int round = 0; round < halvings; ++round) {
        const double middle = (low + high) / 2;
        (valley * middle + height * peak_area(spread, middle) < share ? low : high) = middle;
    }
    return (low + high) / 2;
}

}  // namespace

envelope envelope_of(unsigned aspect, bool portrait, double shorter_side) noexcept {
    const double longer_side = shorter_side * std::pow(4.0, aspect) / std::pow(3.0, aspect);
    return portrait ? envelope{shorter_side, longer_side} : envelope{longer_side, shorter_side};
}

double density::valley() const noexcept {
    const double area = peak_area(*this, 1);
    return area < 1 ? (1 - peak * area) / (1 - area) : 1 - peak;
}

axis::axis(int lines, double length, const density& spread) : positions_(lines), unit_(length / (lines - 1)) {
    const auto invert = spread.transition > 0 ? invert_by_halving : invert_step;
    for (int line = 1; line < lines - 1; ++line) {
        const double share = static_cast<double>(line) / (lines - 1);
        positions_[line] = length * (spread.peak == 1 ? share : invert(spread, share));
    }
    positions_.back() = length;
}

int axis::nearest(double place) const noexcept {
    const auto above = std::lower_bound(positions_.begin() + 1, positions_.end() - 1, place);
    const int line = static_cast<int>(above - positions_.begin());
    return place - above[-1] <= *above - place ? line - 1 : line;
}

}  // namespace emskit::codec
