// Floyd-Steinberg dithering: each sample is rounded to a level, and its error is shared among those still to come.
#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include <emskit/core/bytes.hpp>

namespace emskit {

/// Rounds the samples of one channel, in rows of `width`, to evenly spaced levels from 0 to 255. Gives each sample's
/// level, from 0 to `levels - 1`.
inline bytes dither_channel(byte_view samples, std::size_t width, int levels) {
    constexpr float ahead = 7.0F / 16, behind_below = 3.0F / 16, below = 5.0F / 16, ahead_below = 1.0F / 16;
    constexpr float brightest = UINT8_MAX, unseen_difference = 2;
    const float step = brightest / static_cast<float>(levels - 1);
    const auto nearest_level = [&](float value) { return std::round(std::clamp(value, 0.0F, brightest) / step); };
    bytes rounded(samples.size());
    std::vector<float> errors(width + 2), errors_below(width + 2);  // with a spare cell at each end
    for (std::size_t row = 0; row * width < samples.size(); ++row) {
        // Rows alternate in direction, so that the error does not drift to one side.
        const bool rightwards = row % 2 == 0;
        for (std::size_t done = 0; done < width; ++done) {
            const std::size_t x = rightwards ? done : width - 1 - done;
            const std::size_t cell = x + 1, next = rightwards ? x + 2 : x, previous = rightwards ? x : x + 2;
            // A sample that is on a level takes no error from its neighbours, so flat areas and thin lines stay clean.
            const auto own = static_cast<float>(samples[row * width + x]);
            const float own_level = nearest_level(own) * step;
            const float wanted = std::abs(own - own_level) <= unseen_difference ? own_level : own + errors[cell];
            const float level = nearest_level(wanted);
            rounded[row * width + x] = static_cast<std::uint8_t>(level);
            const float missed = wanted - level * step;
            errors[next] += missed * ahead;
            errors_below[previous] += missed * behind_below;
            errors_below[cell] += missed * below;
            errors_below[next] += missed * ahead_below;
        }
        errors.swap(errors_below);
        std::ranges::fill(errors_below, 0.0F);
    }
    return rounded;
}

}  // namespace emskit
