// Flat-field correction. The paper's colour is measured in a grid of tiles, and each pixel is divided by it.
#include "image/paper.hpp"

#include <numeric>
#include <tuple>

#include "image/pixel_ops.hpp"

namespace emskit::image {
namespace {

/// The most by which paper differs from pixel to pixel, or from tile to tile, in any channel.
constexpr int paper_grain = 16;

/// A pixel for each tile, in the mean colour of its lighter part, which ink does not reach.
raster light_tiles(const raster& picture) {
    constexpr std::size_t tiles_across = 24, least_tile = 8;
    const std::size_t side = std::max(least_tile, std::max(picture.width, picture.height) / tiles_across);
    raster tiles{std::max<std::size_t>(1, picture.width / side), std::max<std::size_t>(1, picture.height / side)};
    std::vector<std::vector<pixel>> members(tiles.width * tiles.height);
    for (std::size_t y = 0; y < picture.height; ++y) {
        for (std::size_t x = 0; x < picture.width; ++x) {
            members[y * tiles.height / picture.height * tiles.width + x * tiles.width / picture.width].push_back(
                picture.at(x, y));
        }
    }
    for (std::vector<pixel>& tile : members) {
        std::vector<int> lumas(tile.size());
        std::ranges::transform(tile, lumas.begin(), luma_of);
        const auto upper_quartile = lumas.begin() + std::ssize(lumas) * 3 / 4;
        std::ranges::nth_element(lumas, upper_quartile);
        std::erase_if(tile, [&](pixel each) { return std::abs(luma_of(each) - *upper_quartile) > paper_grain; });
        color_vector sum;
        for (const pixel each : tile) sum = sum + color_vector::of(each);
        tiles.pixels.push_back((sum * (1 / static_cast<float>(tile.size()))).on_white());
    }
    return tiles;
}

std::size_t median_tile(const raster& tiles) {
    std::vector<std::size_t> order(tiles.pixels.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](std::size_t index) { return luma_of(tiles.pixels[index]); });
    return order[order.size() / 2];
}

bool could_be_paper(pixel color) {
    constexpr int least_luma = 140, most_chroma = 48;
    const auto [low, high] = std::minmax({color.red, color.green, color.blue});
    return luma_of(color) >= least_luma && high - low <= most_chroma;
}

/// Paper is what can be reached from the seed by small steps of colour. Any other tile takes the nearest paper's
/// colour.
void fill_in_inked_tiles(raster& tiles, std::size_t seed) {
    const int darkest_shadow = luma_of(tiles.pixels[seed]) * 3 / 5;
    std::vector<bool> reached(tiles.pixels.size());
    std::vector<std::size_t> order{seed};
    reached[seed] = true;
    for (const bool only_paper : {true, false}) {
        for (std::size_t done = 0; done < order.size(); ++done) {
            const pixel from = tiles.pixels[order[done]];
            for_each_near(order[done], 1, tiles.width, tiles.height, [&](std::size_t next) {
                pixel& to = tiles.pixels[next];
                if (reached[next] ||
                    (only_paper && (pixel_difference(from, to) > paper_grain || luma_of(to) < darkest_shadow)))
                    return;
                if (!only_paper) to = from;
                reached[next] = true;
                order.push_back(next);
            });
        }
    }
}

/// Bilinear interpolation between the middles of the tiles. `across` and `down` run from 0 to 1.
pixel paper_at(const raster& tiles, float across, float down) {
    const auto locate = [](float share, std::size_t count) {
        const float at = std::clamp(share * static_cast<float>(count) - 0.5F, 0.0F, static_cast<float>(count - 1));
        const auto first = static_cast<std::size_t>(at);
        return std::tuple(first, std::min(first + 1, count - 1), at - static_cast<float>(first));
    };
    const auto [left, right, rightwards] = locate(across, tiles.width);
    const auto [top, bottom, downwards] = locate(down, tiles.height);
    const auto tile = [&](std::size_t x, std::size_t y) { return color_vector::of(tiles.at(x, y)); };
    const auto mix = [](color_vector a, color_vector b, float share) { return a + (b - a) * share; };
    return mix(mix(tile(left, top), tile(right, top), rightwards),
               mix(tile(left, bottom), tile(right, bottom), rightwards), downwards)
        .on_white();
}

pixel relit(pixel seen, pixel paper, pixel wanted) {
    const auto channel = [&](std::uint8_t pixel::* which) {
        return static_cast<std::uint8_t>(
            std::min(seen.*which * wanted.*which / std::max<int>(paper.*which, 1), UINT8_MAX));
    };
    return {channel(&pixel::red), channel(&pixel::green), channel(&pixel::blue)};
}

}  // namespace

std::optional<raster> with_even_paper(const raster& picture, paper_color wanted) {
    constexpr double least_paper = 0.65, least_ink = 0.001, most_highlights = 0.01;
    if (std::ranges::any_of(picture.pixels, [](pixel each) { return each.alpha != pixel::opaque; }))
        return std::nullopt;
    raster tiles = light_tiles(picture);
    const std::size_t seed = median_tile(tiles);
    const pixel typical = tiles.pixels[seed];
    if (!could_be_paper(typical)) return std::nullopt;
    const pixel target = wanted == paper_color::white ? white_pixel : typical;
    // A backdrop that a program filled needs no mending, and pale shapes on it are meant.
    const auto clean = std::ranges::count(picture.pixels, target);
    if (clean > std::ssize(picture.pixels) / 2) return std::nullopt;
    fill_in_inked_tiles(tiles, seed);

    raster even = picture;
    double paper = 0, ink = 0, highlights = 0;
    const auto share = [](std::size_t at, std::size_t size) {
        return (static_cast<float>(at) + 0.5F) / static_cast<float>(size);
    };
    for (std::size_t y = 0; y < picture.height; ++y) {
        for (std::size_t x = 0; x < picture.width; ++x) {
            const pixel seen = picture.at(x, y),
                        here = paper_at(tiles, share(x, picture.width), share(y, picture.height));
            const bool is_paper = pixel_difference(seen, here) <= paper_grain;
            even.at(x, y) = is_paper ? target : relit(seen, here, target);
            if (is_paper) ++paper;
            if (luma_of(seen) < luma_of(here) * 2 / 3) ++ink;
            if (luma_of(seen) > luma_of(here) + 2 * paper_grain) ++highlights;
        }
    }
    const auto all = static_cast<double>(picture.pixels.size());
    if (paper < least_paper * all || ink < least_ink * all || highlights > most_highlights * all) return std::nullopt;
    return even;
}

}  // namespace emskit::image
