// Connected-component labelling by flood fill, with eight neighbours to a pixel.
#include "image/trace/regions.hpp"

#include <functional>
#include <numeric>
#include <tuple>

namespace emskit::image {
namespace {

constexpr std::uint32_t no_region = UINT32_MAX;

/// The regions in the order found. `members` gets the pixels of each in turn.
region_map connected_regions(const unmixed_raster& picture, std::vector<std::size_t>& members) {
    region_map map{.numbers = std::vector(picture.labels.size(), no_region)};
    members.clear();
    for (std::size_t seed = 0; seed < picture.labels.size(); ++seed) {
        if (map.numbers[seed] != no_region) continue;
        const auto number = static_cast<std::uint32_t>(map.regions.size());
        color_region found{picture.labels[seed], {picture.width, picture.height, 0, 0}};
        const std::size_t first = members.size();
        map.numbers[seed] = number;
        members.push_back(seed);
        for (std::size_t done = first; done < members.size(); ++done) {
            const std::size_t x = members[done] % picture.width, y = members[done] / picture.width;
            pixel_box& box = found.bounds;
            box = {std::min(box.left, x), std::min(box.top, y), std::max(box.right, x + 1),
                   std::max(box.bottom, y + 1)};
            for_each_near(members[done], 1, picture.width, picture.height, [&](std::size_t other) {
                if (map.numbers[other] != no_region || picture.labels[other] != found.color) return;
                map.numbers[other] = number;
                members.push_back(other);
            });
        }
        found.size = members.size() - first;
        map.regions.push_back(found);
    }
    return map;
}

/// Gives each speck the colour, of those of the larger regions beside it, that is most like its own.
void absorb_specks(unmixed_raster& picture, std::span<const color_vector> colors, float least_visibility) {
    std::vector<std::size_t> members;
    const region_map map = connected_regions(picture, members);
    std::span<const std::size_t> rest = members;
    for (const color_region& region : map.regions) {
        const auto own = rest.first(region.size);
        rest = rest.subspan(region.size);
        std::uint8_t best = region.color;
        float covered = 1.0F / UINT8_MAX;
        for (const std::size_t index : own) covered += picture.mixtures[index].share_of(region.color);
        float best_distance = least_visibility / covered;
        if (best_distance < 1) continue;
        for (const std::size_t index : own) {
            for_each_near(index, 1, picture.width, picture.height, [&](std::size_t other) {
                const color_region& beside = map.regions[map.numbers[other]];
                const float apart = distance(colors[beside.color], colors[region.color]);
                if (beside.size > region.size && apart < best_distance)
                    std::tie(best, best_distance) = std::pair(beside.color, apart);
            });
        }
        for (const std::size_t index : own) picture.labels[index] = best;
    }
}

/// For each region, 0 if it is clear, and otherwise one more than any that it touches and that has a larger box.
std::vector<std::size_t> depths_of(const region_map& map, const unmixed_raster& picture,
                                   std::span<const color_vector> colors) {
    std::vector<std::vector<std::uint32_t>> neighbours(map.regions.size());
    for (std::size_t index = 0; index < map.numbers.size(); ++index) {
        std::vector<std::uint32_t>& list = neighbours[map.numbers[index]];
        for_each_near(index, 1, picture.width, picture.height, [&](std::size_t other) {
            const std::uint32_t number = map.numbers[other];
            if (number != map.numbers[index] && (list.empty() || list.back() != number)) list.push_back(number);
        });
    }
    std::vector<std::size_t> largest_first(map.regions.size()), depths(map.regions.size());
    std::iota(largest_first.begin(), largest_first.end(), 0);
    std::ranges::stable_sort(largest_first, std::greater{},
                             [&](std::size_t number) { return map.regions[number].bounds.area(); });
    for (const std::size_t number : largest_first) {
        if (is_clear(colors[map.regions[number].color])) continue;
        std::size_t deepest = 0;
        for (const std::uint32_t other : neighbours[number]) deepest = std::max(deepest, depths[other]);
        depths[number] = deepest + 1;
    }
    return depths;
}

}  // namespace

bool is_clear(color_vector color) noexcept {
    constexpr float faintest_alpha = 24;
    return color.alpha < faintest_alpha;
}

region_map find_regions(unmixed_raster& picture, std::span<const color_vector> colors, float least_visibility) {
    // The second pass takes the specks that the first gave to other specks.
    for (int pass = 0; pass < 2; ++pass) absorb_specks(picture, colors, least_visibility);
    std::vector<std::size_t> members;
    const region_map found = connected_regions(picture, members);

    // Regions of one depth do not touch, so those of one colour may follow each other, which encodes better.
    const std::vector<std::size_t> depths = depths_of(found, picture, colors);
    std::vector<std::uint32_t> order(found.regions.size()), new_numbers(order.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(
        order, {}, [&](std::uint32_t number) { return std::tuple(depths[number], found.regions[number].color); });
    region_map sorted;
    for (const std::uint32_t number : order) {
        new_numbers[number] = static_cast<std::uint32_t>(sorted.regions.size());
        sorted.regions.push_back(found.regions[number]);
    }
    sorted.numbers.reserve(found.numbers.size());
    for (const std::uint32_t number : found.numbers) sorted.numbers.push_back(new_numbers[number]);
    return sorted;
}

}  // namespace emskit::image
