#include "scene/geometry/dashing.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "scene/geometry/sections.hpp"

namespace emskit::scene {
namespace {

/// Appends the dashes of one contour. `begin` is where the pattern first starts: at the contour's start, or before it.
bool append_dashes(path& out, const contour& given, std::span<const double> pattern, double begin, double tolerance,
                   step_budget& steps) {
    const contour line = given.closed ? with_closing_edge(given) : given;
    const std::vector<contour_sample> samples = samples_of(line, tolerance);
    const double total = samples.back().distance;
    std::optional<std::size_t> dash_at_start;
    for (std::size_t index = 0; !(begin > total); index += 2) {
        if (!steps.spend(steps_for_a_dash)) return false;
        const double length = pattern[index % pattern.size()];
        const double end = begin + length;
        if (begin <= 0 && end >= total) {
            out.contours.push_back(given);
        } else if (length > 0 ? end > 0 && begin < total : begin >= 0) {
            contour dash = section(line, parameter_at(samples, begin), parameter_at(samples, end));
            if (given.closed && end >= total && dash_at_start) {
                // The last dash of a closed contour runs on into the first, with a join and no caps between them.
                contour& first = out.contours[*dash_at_start];
                dash.pieces.insert(dash.pieces.end(), first.pieces.begin(), first.pieces.end());
                first = std::move(dash);
            } else {
                if (begin <= 0) dash_at_start = out.contours.size();
                out.contours.push_back(std::move(dash));
            }
        }
        begin = end + pattern[(index + 1) % pattern.size()];
    }
    return true;
}

}  // namespace

std::optional<path> dashed(const path& lines, std::span<const double> pattern, double offset, double tolerance,
                           step_budget& steps) {
    // A pattern with an odd count repeats after two rounds, as its dashes and gaps change places.
    const double period = std::accumulate(pattern.begin(), pattern.end(), 0.0) * (pattern.size() % 2 == 0 ? 1 : 2);
    if (!(period > 0) || !std::isfinite(period) || std::ranges::min(pattern) < 0) return lines;
    const double begin = std::floor(offset / period) * period - offset;
    path dashes;
    for (const contour& line : lines.contours) {
        if (!append_dashes(dashes, line, pattern, begin, tolerance, steps)) return std::nullopt;
    }
    return dashes;
}

}  // namespace emskit::scene
