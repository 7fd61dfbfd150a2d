#include "codec/wvg/encoder/outline_statistics.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "scene/path.hpp"

namespace emskit::wvg::encoder {
namespace {

/// Makes one landmark of those that nearly coincide, and keeps only a sample of the slighter ones, so that ranking
/// takes no longer for a large drawing.
std::vector<fit::landmark> gathered(std::span<const fit::landmark> marks, double tolerance) {
    constexpr std::size_t most_heavy = 96, most_light = 48;
    std::map<long, fit::landmark> bins;
    for (const fit::landmark& mark : marks) {
        const auto [bin, is_new] = bins.try_emplace(std::lround(8 * mark.position / tolerance), mark);
        if (is_new) continue;
        bin->second.weight += mark.weight;
        bin->second.allowed = std::min(bin->second.allowed, mark.allowed);
    }
    std::vector<fit::landmark> all;
    all.reserve(bins.size());
    for (const auto& [key, mark] : bins) all.push_back(mark);
    if (all.size() <= most_heavy + most_light) return all;

    const auto influence = [](const fit::landmark& mark) { return mark.weight / (mark.allowed * mark.allowed); };
    std::ranges::stable_sort(all, std::ranges::greater{}, influence);
    std::vector<fit::landmark> few(all.begin(), all.begin() + most_heavy);
    const std::size_t stride = (all.size() - most_heavy) / most_light + 1;
    for (std::size_t index = most_heavy + stride / 2; index < all.size(); index += stride) {
        few.push_back(all[index]);
        few.back().weight *= static_cast<double>(stride);
    }
    return few;
}

void add_outline(outline_statistics& found, const fit::sampled_outline& ring, double tolerance) {
    constexpr double points_in_a_smooth_sample = 0.15, points_in_a_joint = 0.5, points_in_a_corner = 0.9;
    found.marks.add(ring);
    outline_statistics::line_estimate line;
    for (const fit::sample& at : ring.samples) {
        const bool is_curved = at.onward == fit::edge_kind::curved;
        const double points = at.kind == fit::sample_kind::corner  ? points_in_a_corner
                              : at.kind == fit::sample_kind::joint ? points_in_a_joint
                              : is_curved                          ? points_in_a_smooth_sample
                                                                   : 0;
        line = {line.points + points, line.length + at.gap, std::max(line.longest_gap, at.gap)};
        if (at.salience < 1) continue;
        if (is_curved) found.curved_points += points * std::pow(tolerance / at.allowed, 2);
        if (is_curved && at.kind != fit::sample_kind::smooth) found.anchors.push_back(at.at);
    }
    found.points += line.points;
    found.lines.push_back(line);
}

void add_label(outline_statistics& found, const scene::text& words, double tolerance) {
    const scene::box extent = scene::bounds(words);
    const double length = std::max({extent.width(), extent.height(), words.size});
    found.marks.add(scene::outline(words).start, tolerance, length / tolerance);
    // An error in the size grows along the label.
    found.sizes.push_back({words.size, std::max(tolerance * words.size / length, words.size / 64), length / tolerance});
    found.points += 1;
}

}  // namespace

outline_statistics statistics_of(std::span<const source_shape> sources, const display_list& plan, double tolerance) {
    constexpr std::size_t most_anchors = 64;
    outline_statistics found;
    for (const source_shape& each : sources) {
        double length = 0;
        for (const fit::sampled_outline& ring : each.rings) {
            found.samples += ring.samples.size();
            for (const fit::sample& at : ring.samples) length += at.gap;
            if (!each.ellipse) add_outline(found, ring, tolerance);
        }
        if (each.style.spread > 0) found.spreads.push_back({each.style.spread, length});
        if (const auto& box = each.rectangle)
            found.largest_shape = std::max({found.largest_shape, box->width, box->height});
        if (const auto& oval = each.ellipse) {
            const double allowed = each.rings.front().tolerance;
            found.marks.add(oval->center, allowed, length / allowed / 2);
            for (const double side : {oval->width, oval->height}) {
                found.sizes.push_back({side, 2 * allowed, length / allowed / 2});
                found.largest_shape = std::max(found.largest_shape, side);
            }
            found.points += 1 + 0.5;
        }
    }
    for (const item::any& step : plan.items) {
        if (const auto* words = std::get_if<item::label>(&step)) add_label(found, words->text, tolerance);
    }
    found.marks.x = gathered(found.marks.x, tolerance);
    found.marks.y = gathered(found.marks.y, tolerance);
    found.sizes = gathered(found.sizes, tolerance / 4);
    const std::size_t stride = found.anchors.size() / most_anchors + 1;
    for (std::size_t index = 0; index * stride < found.anchors.size(); ++index) {
        found.anchors[index] = found.anchors[index * stride];
    }
    found.anchors.resize((found.anchors.size() + stride - 1) / stride);
    return found;
}

// The points of a curve may slide along it to meet the grid, so a spacing of about twice the tolerance pays best. A
// picture that was drawn on a grid has its curves' ends on it already.
double curve_penalty(const outline_statistics& seen, double spacing, double tolerance) {
    constexpr double bits_at_equal_spacing = 0.45;  // for each point
    const auto is_off_grid = [&](scene::point at) {
        const auto offset = [&](double position) { return position - std::floor(position / spacing + 0.5) * spacing; };
        return scene::length({offset(at.x), offset(at.y)}) > std::min(tolerance / 2, spacing / 8);
    };
    const auto off_grid = static_cast<double>(std::ranges::count_if(seen.anchors, is_off_grid));
    const double share = seen.anchors.empty() ? 1 : (off_grid + 0.25) / static_cast<double>(seen.anchors.size());
    return bits_at_equal_spacing * seen.curved_points * std::min(share, 1.0) * std::pow(spacing / tolerance, 2);
}

}  // namespace emskit::wvg::encoder
