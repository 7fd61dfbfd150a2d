#include "codec/wvg/encoder/units.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "codec/wvg/space.hpp"
#include "scene/vector.hpp"

namespace emskit::wvg {

namespace {

constexpr angle_format finest_angles{.unit = 0};
constexpr scale_format finest_scales{.unit = 3};

/// How many of the finest unit each unit holds, by its code.
constexpr std::array angle_multiples{1, 4, 8, 16};
constexpr std::array scale_multiples{64, 16, 4, 1};
constexpr int angles_in_a_turn = 256;

/// From half a turn back to just under half a turn on.
int within_half_a_turn(int angle) noexcept {
    constexpr int half = angles_in_a_turn / 2;
    return ((angle + half) % angles_in_a_turn + angles_in_a_turn) % angles_in_a_turn - half;
}

void each_angle_and_scale(drawing& picture, auto on_angle, auto on_scale) {
    const auto in_transform = [&](transform& change) {
        if (change.angle) on_angle(*change.angle);
        if (change.scale_x) on_scale(*change.scale_x);
        if (change.scale_y) on_scale(*change.scale_y);
    };
    const auto in_element = [&](auto& each) {
        if constexpr (requires { each.angle; }) {
            if (each.angle) on_angle(*each.angle);
        } else if constexpr (requires { each.motion; }) {
            if (each.motion.begin) in_transform(*each.motion.begin);
            if (each.motion.end) in_transform(*each.motion.end);
        } else if constexpr (requires { *each.transform; }) {
            if (each.transform) in_transform(*each.transform);
        } else if constexpr (requires { each.transform; }) {
            in_transform(each.transform);
        }
    };
    for (element& any : picture.elements) std::visit(in_element, any);
}

/// The code of the largest multiple that `accepts`; the multiple 1 is always taken to do.
unsigned coarsest(const std::array<int, 4>& multiples, auto accepts) {
    const auto merit = [&](int multiple) { return multiple == 1 || accepts(multiple) ? multiple : 0; };
    return static_cast<unsigned>(std::ranges::max_element(multiples, {}, merit) - multiples.begin());
}

int rounded_coarsely(double value, double slack, const std::array<int, 4>& multiples) {
    const int multiple =
        multiples[coarsest(multiples, [&](int each) { return std::abs(std::remainder(value, each)) <= slack; })];
    return static_cast<int>(std::lround(value / multiple)) * multiple;
}

}  // namespace

void refine_units(drawing& picture) {
    const int angle_multiple = angle_multiples[picture.header.angles.value_or(angle_format{}).unit];
    const int scale_multiple = scale_multiples[picture.header.scales.value_or(scale_format{}).unit];
    each_angle_and_scale(
        picture, [&](int& angle) { angle = within_half_a_turn(angle * angle_multiple); },
        [&](int& scale) { scale *= scale_multiple; });
    picture.header.angles = finest_angles;
    picture.header.scales = finest_scales;
}

void coarsen_units(drawing& picture) {
    int angle_divisor = 0;
    int scale_divisor = 0;
    each_angle_and_scale(
        picture, [&](int angle) { angle_divisor = std::gcd(angle_divisor, angle); },
        [&](int scale) { scale_divisor = std::gcd(scale_divisor, scale); });
    const unsigned angle_code = coarsest(angle_multiples, [&](int each) { return angle_divisor % each == 0; });
    const unsigned scale_code = coarsest(scale_multiples, [&](int each) { return scale_divisor % each == 0; });
    each_angle_and_scale(
        picture, [&](int& angle) { angle /= angle_multiples[angle_code]; },
        [&](int& scale) { scale /= scale_multiples[scale_code]; });
    picture.header.angles = angle_format{.unit = angle_code};
    picture.header.scales = scale_format{.unit = scale_code};
}

int fine_angle(double degrees) noexcept {
    const double within_a_turn = std::isfinite(degrees) ? std::fmod(degrees, scene::full_turn) : 0;
    return within_half_a_turn(rounded_coarsely(within_a_turn / angle_unit(finest_angles), 1, angle_multiples));
}

int fine_scale(double factor) noexcept {
    constexpr double largest = 127, unseen_share = 0.02;
    const double fine = std::fmin(std::fmax(factor, -largest), largest) / scale_unit(finest_scales);
    return rounded_coarsely(fine, unseen_share * std::abs(fine), scale_multiples);
}

}  // namespace emskit::wvg
