// Popularity quantisation on a colour histogram. Colours are taken from wide areas first, then from narrow ones, and
// last from the pixels that no blend of two colours explains, which is how thin lines get theirs.
#include "image/palette.hpp"

#include <array>
#include <functional>
#include <tuple>

namespace emskit::image {
namespace {

/// Neighbours that differ by no more than this in any channel have one colour, but for noise.
constexpr int noise_level = 10;

/// Distances between colours. A narrow area must differ more, since JPEG's ringing also makes those.
constexpr float least_distance_if_wide = 20, least_distance_if_narrow = 56;

/// The `noise` of a picture that a program drew, and of one that was compressed, scanned or shaded.
constexpr float clean_noise = 18, rough_noise = 44;
/// A colour of its own is given to what is this much further from every blend than noise goes.
constexpr float beyond_noise = 12;

struct color_sum {
    std::array<double, 4> total{};
    std::size_t count = 0;

    void add(color_vector color) {
        total = {total[0] + color.red, total[1] + color.green, total[2] + color.blue, total[3] + color.alpha};
        ++count;
    }
    [[nodiscard]] color_vector mean() const {
        const auto part = [&](std::size_t channel) {
            return static_cast<float>(total[channel] / static_cast<double>(count));
        };
        return {part(0), part(1), part(2), part(3)};
    }
};

struct histogram_bin {
    color_sum all;
    color_sum interior;
    color_sum wide;  ///< Those with only interior pixels of their colour for some way around.
};

bool look_alike(pixel a, pixel b) { return (a.alpha == 0 && b.alpha == 0) || pixel_difference(a, b) <= noise_level; }

std::vector<histogram_bin> histogram_of(const raster& picture, const std::vector<bool>& interior) {
    constexpr std::size_t steps = 16, wide_radius = 2;
    std::vector<std::uint32_t> bin_numbers(steps * steps * steps * steps);  // from 1
    std::vector<histogram_bin> bins;
    for (std::size_t index = 0; index < picture.pixels.size(); ++index) {
        const pixel own = picture.pixels[index];
        const color_vector color = color_vector::of(own);
        std::size_t key = 0;
        for (const float level : {color.red, color.green, color.blue, color.alpha}) {
            key = key * steps + static_cast<std::size_t>(level) * steps / (UINT8_MAX + 1);
        }
        if (bin_numbers[key] == 0) {
            bins.emplace_back();
            bin_numbers[key] = static_cast<std::uint32_t>(bins.size());
        }
        histogram_bin& bin = bins[bin_numbers[key] - 1];
        bin.all.add(color);
        if (!interior[index]) continue;
        bin.interior.add(color);
        bool is_wide = true;
        for_each_near(index, wide_radius, picture.width, picture.height, [&](std::size_t other) {
            is_wide = is_wide && (picture.pixels[other] == own || look_alike(picture.pixels[other], own));
        });
        if (is_wide) bin.wide.add(color);
    }
    return bins;
}

/// Adds the commonest colours of one kind of pixel, each at least `spacing` from all before it.
void add_popular(std::vector<color_vector>& colors, std::vector<histogram_bin>& bins, color_sum histogram_bin::* kind,
                 std::size_t least_count, float spacing) {
    std::ranges::stable_sort(bins, std::greater{}, [&](const histogram_bin& bin) { return (bin.*kind).count; });
    for (const histogram_bin& bin : bins) {
        if ((bin.*kind).count < least_count) break;
        const color_vector color = (bin.*kind).mean();
        if (colors.empty() || distance(colors[nearest_color(colors, color)], color) >= spacing) colors.push_back(color);
    }
}

/// Calls `choose(colors, spacing)` with ever wider spacings, until it chooses few enough.
std::vector<color_vector> widen_until_few(float spacing, auto choose) {
    constexpr float widening = 1.2F;
    while (true) {
        std::vector<color_vector> colors;
        choose(colors, spacing);
        if (colors.size() <= most_palette_colors) return colors;
        spacing *= widening;
    }
}

/// A bin's colour, and how far it is from every blend of two palette colours.
struct outlier {
    color_vector color;
    float count = 0;
    float error = 0;
};

float error_with(std::span<const color_vector> colors, color_vector added, const outlier& each) {
    float error = each.error;
    for (const color_vector other : colors) error = std::min(error, nearest_blend(other, added, each.color).error);
    return error;
}

/// Greedily adds the colour that explains most of what is left, while that is enough pixels to matter.
void add_line_colors(std::vector<color_vector>& colors, std::span<const histogram_bin> bins, std::size_t least_count,
                     float unexplained_distance) {
    constexpr std::size_t most_tried = 32;
    std::vector<outlier> outliers;
    for (const histogram_bin& bin : bins) {
        outlier each{bin.all.mean(), static_cast<float>(bin.all.count), distance(bin.all.mean(), colors.front())};
        for (const color_vector color : colors) each.error = error_with(colors, color, each);
        outliers.push_back(each);
    }
    while (colors.size() < most_palette_colors) {
        std::erase_if(outliers, [&](const outlier& each) { return each.error < unexplained_distance; });
        std::ranges::stable_sort(outliers, std::greater{},
                                 [](const outlier& each) { return std::sqrt(each.count) * each.error * each.error; });
        color_vector best;
        float best_gain = 0, best_explained = 0;
        for (const outlier& tried : std::span(outliers).first(std::min(most_tried, outliers.size()))) {
            float gain = 0, explained = 0;
            for (const outlier& each : outliers) {
                const float error = error_with(colors, tried.color, each);
                gain += each.count * (each.error - error);
                if (error < unexplained_distance) explained += each.count;
            }
            if (gain > best_gain) std::tie(best, best_gain, best_explained) = std::tuple(tried.color, gain, explained);
        }
        if (best_explained < static_cast<float>(least_count)) return;
        for (outlier& each : outliers) each.error = error_with(colors, best, each);
        colors.push_back(best);
    }
}

/// Whether areas of one colour ripple where they meet an edge.
bool is_rough(const raster& picture, const std::vector<bool>& interior) {
    constexpr int ripple = 2;
    constexpr std::size_t rarest_ripple = 3;
    std::size_t at_edges = 0, rippled = 0;
    for (std::size_t index = 2; index + 2 < interior.size(); ++index) {
        if (!interior[index - 1] || !interior[index] || (interior[index - 2] && interior[index + 1])) continue;
        if (!look_alike(picture.pixels[index - 1], picture.pixels[index])) continue;
        ++at_edges;
        if (pixel_difference(picture.pixels[index - 1], picture.pixels[index]) >= ripple) ++rippled;
    }
    return rippled * rarest_ripple > at_edges;
}

/// The backdrop is the colour that holds most of the border.
void put_backdrop_first(std::vector<color_vector>& colors, const raster& picture) {
    std::vector<std::size_t> counts(colors.size());
    const auto count = [&](std::size_t x, std::size_t y) {
        ++counts[nearest_color(colors, color_vector::of(picture.at(x, y)))];
    };
    for (std::size_t x = 0; x < picture.width; ++x) {
        for (const std::size_t y : {std::size_t{0}, picture.height - 1}) count(x, y);
    }
    for (std::size_t y = 0; y < picture.height; ++y) {
        for (const std::size_t x : {std::size_t{0}, picture.width - 1}) count(x, y);
    }
    const auto backdrop = colors.begin() + (std::ranges::max_element(counts) - counts.begin());
    std::rotate(colors.begin(), backdrop, backdrop + 1);
}

/// In flat art most pixels are interior, and have a palette colour and not one between. The backdrop is left out of
/// the second count, so that a photograph on white is still a photograph.
bool is_flat_art(const raster& picture, const std::vector<bool>& interior, std::span<const color_vector> colors) {
    constexpr double least_interior = 0.4, least_on_palette = 0.75, few = 0.02;
    constexpr float on_palette_distance = 7;
    if (colors.front().alpha < noise_level) return true;  // a cut-out is artwork, even if it is shaded
    double inner = 0, foreground = 0, on_palette = 0;
    for (std::size_t index = 0; index < picture.pixels.size(); ++index) {
        if (!interior[index]) continue;
        ++inner;
        const color_vector color = color_vector::of(picture.pixels[index]);
        const std::size_t nearest = nearest_color(colors, color);
        if (nearest == 0) continue;
        ++foreground;
        if (distance(colors[nearest], color) <= on_palette_distance) ++on_palette;
    }
    const auto all = static_cast<double>(picture.pixels.size());
    return inner >= least_interior * all && on_palette + few * all >= least_on_palette * foreground;
}

}  // namespace

std::vector<bool> interior_pixels(const raster& picture) {
    std::vector<bool> interior(picture.pixels.size());
    for (std::size_t y = 0; y + 1 < picture.height; ++y) {
        for (std::size_t x = 0; x + 1 < picture.width; ++x) {
            const std::size_t first = y * picture.width + x;
            const std::array square{first, first + 1, first + picture.width, first + picture.width + 1};
            const auto matches = [&](std::size_t other) {
                return picture.pixels[other] == picture.pixels[first] ||
                       look_alike(picture.pixels[other], picture.pixels[first]);
            };
            if (!std::ranges::all_of(square, matches)) continue;
            for (const std::size_t index : square) interior[index] = true;
        }
    }
    return interior;
}

std::size_t nearest_color(std::span<const color_vector> colors, color_vector to) {
    const auto squared_distance = [&](color_vector color) { return dot(color - to, color - to); };
    return static_cast<std::size_t>(std::ranges::min_element(colors, {}, squared_distance) - colors.begin());
}

palette find_palette(const raster& picture) {
    // A colour must have one pixel in this many, and a few at least.
    constexpr std::size_t rarest_area = 8000, rarest_line = 2500, fewest_pixels = 6;
    const std::vector<bool> interior = interior_pixels(picture);
    std::vector<histogram_bin> bins = histogram_of(picture, interior);
    const std::size_t least_area = std::max(fewest_pixels, picture.pixels.size() / rarest_area);
    const bool rough = is_rough(picture, interior);
    palette found{.noise = rough ? rough_noise : clean_noise};
    found.colors = widen_until_few(least_distance_if_wide, [&](std::vector<color_vector>& colors, float spacing) {
        add_popular(colors, bins, &histogram_bin::wide, least_area, spacing);
        const float narrow_spacing = std::max(spacing, least_distance_if_narrow);
        if (!rough) add_popular(colors, bins, &histogram_bin::interior, least_area, narrow_spacing);
        if (colors.empty()) add_popular(colors, bins, &histogram_bin::all, 1, narrow_spacing);
    });
    add_line_colors(found.colors, bins, std::max(fewest_pixels, picture.pixels.size() / rarest_line),
                    found.noise + beyond_noise);
    put_backdrop_first(found.colors, picture);
    found.is_flat = is_flat_art(picture, interior, found.colors);
    return found;
}

palette commonest_colors(const raster& picture) {
    std::vector<histogram_bin> bins = histogram_of(picture, std::vector<bool>(picture.pixels.size()));
    const auto add = [&](std::vector<color_vector>& colors, float spacing) {
        add_popular(colors, bins, &histogram_bin::all, 1, spacing);
    };
    return {widen_until_few(noise_level, add), true, clean_noise};
}

}  // namespace emskit::image
