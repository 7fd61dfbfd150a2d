#include "optimizer/prepare/posterize.hpp"

#include <algorithm>

#include "optimizer/prepare/palette.hpp"
#include "optimizer/prepare/raster.hpp"
#include "scene/geometry/marching_squares.hpp"
#include "scene/geometry/polyline.hpp"
#include "scene/path.hpp"

namespace emskit::codec {
namespace {

struct pixel_pair {
    scene::color wanted;
    scene::color beneath;  ///< What the large shapes at the bottom have painted there already.
};

struct nearest_color {
    std::size_t index = 0;  ///< One past the last if none is nearer than the distance to beat.
    int distance = 0;
};

nearest_color nearest_of(std::span<const scene::color> centers, scene::color to, int to_beat) {
    nearest_color best{centers.size(), to_beat};
    for (std::size_t index = 0; index < centers.size(); ++index) {
        if (const int distance = contrast(centers[index], to); distance < best.distance) best = {index, distance};
    }
    return best;
}

nearest_color nearest_of(std::span<const scene::color> centers, const pixel_pair& pixel) {
    return nearest_of(centers, pixel.wanted, contrast(pixel.wanted, pixel.beneath));
}

/// Lloyd's algorithm. Each first centre is the colour farthest from those before it. The lightest comes first.
std::vector<scene::color> cluster_centers(std::span<const pixel_pair> pixels) {
    constexpr std::size_t most_colors = 8;
    constexpr int plainly_different = 72, rounds = 5;
    std::vector<scene::color> centers;
    const auto remoteness = [&](const pixel_pair& each) { return nearest_of(centers, each).distance; };
    while (centers.size() < most_colors) {
        const pixel_pair farthest = std::ranges::max(pixels, {}, remoteness);
        if (remoteness(farthest) < plainly_different && !centers.empty()) break;
        centers.push_back(farthest.wanted);
    }
    for (int round = 0; round < rounds; ++round) {
        struct sum {
            std::size_t red = 0, green = 0, blue = 0, count = 0;
        };
        std::vector<sum> sums(centers.size() + 1);
        for (const pixel_pair& each : pixels) {
            sum& total = sums[nearest_of(centers, each).index];
            const scene::color add = each.wanted;
            total = {total.red + add.red, total.green + add.green, total.blue + add.blue, total.count + 1};
        }
        for (std::size_t index = 0; index < centers.size(); ++index) {
            const sum& total = sums[index];
            const auto mean = [&](std::size_t levels) { return static_cast<std::uint8_t>(levels / total.count); };
            if (total.count > 0) centers[index] = {mean(total.red), mean(total.green), mean(total.blue)};
        }
    }
    std::ranges::stable_sort(centers, std::ranges::greater{},
                             [](scene::color c) { return c.red + 2 * c.green + c.blue; });
    return centers;
}

/// The first few shapes, as long as they are large fills such as the stripes of a flag.
std::vector<scene::shape> large_shapes_beneath(std::span<const scene::shape> shapes, const view& seen) {
    constexpr std::size_t most = 8;
    constexpr double least_share = 1.0 / 16;
    std::vector<scene::shape> found;
    for (const scene::shape& each : shapes.first(std::min(most, shapes.size()))) {
        const scene::box extent = scene::bounds(each.geometry);
        if (!each.fill || std::holds_alternative<scene::text>(each.geometry) ||
            extent.width() * extent.height() < least_share * seen.width * seen.height) {
            break;
        }
        found.push_back(each);
    }
    return found;
}

}  // namespace

layer posterized(const layer& drawn, const view& seen) {
    // Half the resolution blurs away the detail that could not be sent anyway.
    const view coarse{seen.width, seen.height, seen.pixels / 2};
    const scene::color background = drawn.background.value_or(scene::white);
    layer made{large_shapes_beneath(drawn.shapes, seen), drawn.background};
    const raster image = rasterize(drawn.shapes, background, coarse);
    std::vector<pixel_pair> pixels(image.pixels.size());
    std::ranges::transform(image.pixels, rasterize(made.shapes, background, coarse).pixels, pixels.begin(),
                           [](scene::color wanted, scene::color beneath) { return pixel_pair{wanted, beneath}; });
    const std::vector<scene::color> centers = cluster_centers(pixels);
    const scene::point scale{seen.width / image.columns, seen.height / image.rows};

    // Each colour also goes under all the later ones, so that no seam shows.
    std::vector<float> shares(pixels.size());
    for (std::size_t index = 0; index < centers.size(); ++index) {
        std::ranges::transform(pixels, shares.begin(), [&](const pixel_pair& each) {
            const int from_earlier = nearest_of(std::span(centers).first(index), each).distance;
            const int from_later = nearest_of(std::span(centers).subspan(index), each.wanted, full_contrast).distance;
            return static_cast<float>(from_earlier) / static_cast<float>(from_earlier + from_later + 1);
        });
        scene::path outline;
        for (ring points : scene::trace_coverage(shares, static_cast<std::size_t>(image.columns))) {
            for (scene::point& at : points) at = {at.x * scale.x, at.y * scale.y};
            outline.contours.push_back(scene::polyline(scene::simplified(points, coarse.pixel() / 8), true));
        }
        if (!outline.contours.empty()) made.shapes.push_back({std::move(outline), scene::fill{centers[index]}});
    }
    std::ranges::copy_if(drawn.shapes, std::back_inserter(made.shapes),
                         [](const scene::shape& each) { return std::holds_alternative<scene::text>(each.geometry); });
    return made;
}

}  // namespace emskit::codec
