#include "optimizer/fit/landmarks.hpp"

#include <cmath>

#include "optimizer/fit/penalty.hpp"

namespace emskit::codec::fit {

namespace {

double penalty_of(std::span<const landmark> marks, auto nearest_line) {
    const sample unit{.gap = 1};
    const interval_price price(unit, unit, 1);
    double total = 0;
    for (const landmark& mark : marks) {
        const double share = (nearest_line(mark.position) - mark.position) / mark.allowed;
        total += mark.weight * price(share, share);
    }
    return total;
}

}  // namespace

void landmarks::add(scene::point at, double allowed, double weight) {
    x.push_back({at.x, allowed, weight});
    y.push_back({at.y, allowed, weight});
}

// A weight is a length of outline, in tolerances. Where an outline slants, its points can slide to meet the lattice;
// where it runs along an axis they cannot.
void landmarks::add(const sampled_outline& outline) {
    constexpr double corner_weight = 3;
    constexpr double near_level = 0.2;
    constexpr double curve_share = 0.3;  // an arc can bulge to where no line lies
    for (const sample& each : outline.samples) {
        if (each.salience < least_salience) continue;
        if (each.kind == sample_kind::corner) add(each.at, each.allowed, corner_weight);
        const double weight = each.gap / outline.tolerance * (each.onward == edge_kind::curved ? curve_share : 1);
        if (std::abs(each.tangent.x) < near_level) x.push_back({each.at.x, each.allowed, weight});
        if (std::abs(each.tangent.y) < near_level) y.push_back({each.at.y, each.allowed, weight});
    }
}

double snapping_penalty(std::span<const landmark> marks, const axis& lines) {
    return penalty_of(marks, [&](double position) { return lines[lines.nearest(position)]; });
}

double snapping_penalty(std::span<const landmark> marks, double spacing) {
    return penalty_of(marks, [&](double position) { return std::floor(position / spacing + 0.5) * spacing; });
}

}  // namespace emskit::codec::fit
