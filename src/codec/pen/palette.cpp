// Greedy colour quantisation. Each colour takes one of the eight palette entries around it. The cost weighs a change of
// hue above one of lightness, and penalises an entry that a different colour already has.
#include "codec/pen/palette.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstdlib>
#include <utility>

#include "codec/common/colors.hpp"

namespace emskit::pen {

namespace {

/// The levels of the format that lie next below and above a channel's.
std::array<std::uint8_t, 2> levels_around(int channel) {
    constexpr int step = 0x55;
    return {static_cast<std::uint8_t>(channel / step * step),
            static_cast<std::uint8_t>((channel + step - 1) / step * step)};
}

std::array<int, 3> errors_of(scene::color wanted, scene::color given) {
    return {given.red - wanted.red, given.green - wanted.green, given.blue - wanted.blue};
}

/// Farther than this on any channel is another colour, whatever its hue. The nearest of the 64 never is.
bool is_far(scene::color wanted, scene::color given) {
    constexpr int farthest = 48;
    return std::ranges::any_of(errors_of(wanted, given), [](int by) { return std::abs(by) > farthest; });
}

}  // namespace

double palette::cost_of(choice candidate) const {
    constexpr double hue_weight = 4;
    constexpr double merging_weight = 6;
    const auto [wanted, given] = candidate;
    const std::array errors = errors_of(wanted, given);
    const double lightness_error = (errors[0] + errors[1] + errors[2]) / 3.0;
    double cost = lightness_error * lightness_error;
    for (const int each : errors) cost += hue_weight * (each - lightness_error) * (each - lightness_error) / 3;
    double merged = 0;
    for (const choice& earlier : choices_) {
        if (earlier.given == given) merged = std::max(merged, codec::color_distance(earlier.wanted, wanted));
    }
    return cost + merging_weight * merged * merged;
}

scene::color palette::entry_for(scene::color wanted) {
    // With more colours than this there is no keeping them apart, and time would grow as their square.
    constexpr std::size_t most_remembered = 256;
    const auto known = std::ranges::find(choices_, wanted, &choice::wanted);
    if (known != choices_.end()) return known->given;
    std::vector<choice> candidates;
    for (const std::uint8_t red : levels_around(wanted.red)) {
        for (const std::uint8_t green : levels_around(wanted.green)) {
            for (const std::uint8_t blue : levels_around(wanted.blue))
                candidates.push_back({wanted, {red, green, blue}});
        }
    }
    const auto cost = [&](choice each) { return cost_of(each); };
    choice best = std::ranges::min(candidates, {},
                                   [&](choice each) { return std::pair(is_far(each.wanted, each.given), cost(each)); });
    // A pale shape is better too dark than gone.
    if (best.given == scene::white) best = std::ranges::min(candidates, {}, cost);
    if (choices_.size() < most_remembered) choices_.push_back(best);
    return best.given;
}

}  // namespace emskit::pen
