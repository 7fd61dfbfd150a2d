#include "optimizer/prepare/palette.hpp"

#include <limits>
#include <map>
#include <tuple>

#include "scene/flatten.hpp"

namespace emskit::codec {

namespace {

struct channel_order {
    bool operator()(scene::color a, scene::color b) const noexcept {
        return std::tie(a.red, a.green, a.blue) < std::tie(b.red, b.green, b.blue);
    }
};

/// The background, then the others by the area that they are likely to cover.
std::vector<scene::color> colors_by_use(const layer& drawn) {
    std::map<scene::color, double, channel_order> use;
    for (const scene::shape& each : drawn.shapes) {
        const scene::box extent = scene::bounds(each.geometry);
        if (each.fill) use[each.fill->color] += extent.width() * extent.height();
        if (each.stroke) use[each.stroke->color] += (extent.width() + extent.height()) * each.stroke->width;
    }
    use[drawn.background.value_or(scene::white)] = std::numeric_limits<double>::infinity();
    std::vector<scene::color> colors;
    colors.reserve(use.size());
    for (const auto& entry : use) colors.push_back(entry.first);
    std::ranges::stable_sort(colors, std::ranges::greater{}, [&](scene::color each) { return use[each]; });
    return colors;
}

}  // namespace

void merge_colors(layer& drawn, int tolerance) {
    constexpr std::size_t most_leaders = 256;  // no palette is longer
    std::vector<scene::color> leaders;
    std::map<scene::color, scene::color, channel_order> merged;
    for (const scene::color each : colors_by_use(drawn)) {
        const auto distance = [&](scene::color leader) { return contrast(leader, each); };
        const auto nearest = std::ranges::min_element(leaders, {}, distance);
        const bool follows = nearest != leaders.end() && distance(*nearest) <= tolerance;
        merged[each] = follows ? *nearest : each;
        if (!follows && leaders.size() < most_leaders) leaders.push_back(each);
    }
    for (scene::shape& each : drawn.shapes) {
        if (each.fill) each.fill->color = merged[each.fill->color];
        if (each.stroke) each.stroke->color = merged[each.stroke->color];
    }
}

}  // namespace emskit::codec
