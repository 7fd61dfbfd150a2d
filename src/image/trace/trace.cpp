// Image tracing: find the palette, share each pixel among its colours, stack the regions of one colour, and fit curves
// to the edge of each.
#include "image/trace.hpp"

#include "image/barcode.hpp"
#include "image/palette.hpp"
#include "image/paper.hpp"
#include "image/trace/curves.hpp"
#include "image/trace/layers.hpp"
#include "scene/flatten.hpp"
#include "scene/transform.hpp"

namespace emskit::image {
namespace {

constexpr edge_precision jagged_edges{.blur = 2, .tolerance = 0.45, .least_corner = 55};

/// Anti-aliasing places an edge to a tenth of a pixel, which only a small picture needs.
edge_precision anti_aliased_edges(std::size_t side) {
    constexpr double finest = 0.12, tolerances_per_side = 2000, least_corner = 42;
    return {1, std::max(finest, static_cast<double>(side) / tolerances_per_side), least_corner};
}

/// Whether pixels on the edges between colours are nearly all of one colour or the other.
bool is_aliased(const unmixed_raster& picture) {
    constexpr float pure = 0.9F;
    constexpr std::size_t rarest_blend = 20;
    std::size_t edges = 0, blended = 0;
    for (std::size_t index = 1; index < picture.labels.size(); ++index) {
        if (index % picture.width == 0 || picture.labels[index] == picture.labels[index - 1]) continue;
        ++edges;
        const auto is_pure = [&](std::size_t at) { return picture.mixtures[at].share_of(picture.labels[at]) >= pure; };
        if (!is_pure(index) || !is_pure(index - 1)) ++blended;
    }
    return blended * rarest_blend <= edges;
}

/// Whether there are more regions than a message could hold, or than can be traced in a few passes over the picture.
bool is_too_intricate(const region_map& map) {
    constexpr std::size_t most_regions = 1000, most_passes = 32;
    std::size_t work = 0;
    for (const color_region& region : map.regions) work += region.bounds.area();
    return map.regions.size() > most_regions || work > most_passes * map.numbers.size();
}

scene::color flat_color(color_vector color) {
    const pixel seen = color.on_white();
    return {seen.red, seen.green, seen.blue};
}

/// One attempt at one size.
class tracer {
public:
    tracer(const raster& picture, palette colors, pixel_shape shape)
        : colors_(std::move(colors)), pixels_(unmix(picture, colors_)), shape_(shape) {
        constexpr std::size_t largest_icon = 48;
        const bool aliased = is_aliased(pixels_);
        if (aliased && std::max(picture.width, picture.height) <= largest_icon) shape_ = pixel_shape::square;
        precision_ = aliased ? jagged_edges : anti_aliased_edges(std::max(picture.width, picture.height));
        if (shape_ == pixel_shape::square) keep_pixels_whole(picture);
        map_ = find_regions(pixels_, colors_.colors, shape_ == pixel_shape::square ? 0 : least_visibility());
    }

    [[nodiscard]] bool is_feasible() const { return !is_too_intricate(map_); }

    [[nodiscard]] traced_picture draw(double width, double height) const {
        const scene::matrix to_picture =
            scene::scaling(width / static_cast<double>(pixels_.width), height / static_cast<double>(pixels_.height));
        scene::page page;
        for (std::uint32_t number = 0; number < map_.regions.size(); ++number) {
            const color_vector color = colors_.colors[map_.regions[number].color];
            if (is_clear(color)) continue;
            // Clear regions come first, so if the first is not one there are none.
            if (number == 0) {
                page.background = flat_color(color);
            } else if (const scene::path outline = outline_of(number); !outline.contours.empty()) {
                page.nodes.emplace_back(
                    scene::shape{scene::transformed(outline, to_picture), scene::fill{flat_color(color)}});
            }
        }
        return {{width, height, {std::move(page)}}, colors_.is_flat};
    }

private:
    /// As much as a pixel or two of black on white, and more in a large picture or a noisy one.
    [[nodiscard]] float least_visibility() const {
        constexpr float in_small_picture = 250, per_pixel = 0.004F, photograph_factor = 2;
        const float least = in_small_picture + per_pixel * static_cast<float>(pixels_.labels.size());
        return colors_.is_flat ? least : photograph_factor * least;
    }

    void keep_pixels_whole(const raster& picture) {
        colors_ = commonest_colors(picture);
        for (std::size_t index = 0; index < picture.pixels.size(); ++index) {
            const auto color =
                static_cast<std::uint8_t>(nearest_color(colors_.colors, color_vector::of(picture.pixels[index])));
            pixels_.labels[index] = color;
            pixels_.mixtures[index] = {{color, color, color}};
        }
    }

    [[nodiscard]] scene::path outline_of(std::uint32_t number) const {
        constexpr double least_area = 0.4;
        scene::path outline;
        for (const std::vector<scene::point>& ring : layer_outline(pixels_, map_, number, shape_)) {
            if (std::abs(scene::signed_area(ring)) < least_area) continue;
            outline.contours.push_back(shape_ == pixel_shape::square ? pixel_outline(ring)
                                                                     : fit_curves(ring, precision_));
        }
        return outline;
    }

    palette colors_;
    unmixed_raster pixels_;
    pixel_shape shape_;
    edge_precision precision_;
    region_map map_;
};

/// A code at a few pixels to a module, or pixel art at one to a square. Nothing for any other picture.
std::optional<raster> as_squares(const raster& picture, std::size_t most_side) {
    constexpr std::size_t widest_code = 2048;
    const std::size_t longer = std::max(picture.width, picture.height);
    const std::size_t scale = whole_number_scale(picture);
    if (scale > 1 && longer / scale <= most_side) return shrunk_to(picture, longer / scale);
    const auto code = find_barcode(flatten(shrunk_to(picture, widest_code)));
    return code ? draw_barcode(*code, code->is_linear() ? 2 : 1, widest_code) : std::nullopt;
}

}  // namespace

traced_picture trace(const raster& picture, std::size_t most_side) {
    const auto width = static_cast<double>(picture.width), height = static_cast<double>(picture.height);
    if (const auto squares = as_squares(picture, most_side)) {
        const tracer exact(*squares, commonest_colors(*squares), pixel_shape::square);
        const double side = width / static_cast<double>(squares->width);
        if (exact.is_feasible()) return exact.draw(width, side * static_cast<double>(squares->height));
    }
    raster working = shrunk_to(picture, most_side);
    if (auto even = with_even_paper(working, paper_color::as_found)) working = std::move(*even);
    // No message has room for the fine detail of a photograph.
    constexpr std::size_t poster_side = 160;
    const palette colors = find_palette(working);
    // This ends, since a picture of few pixels has few regions.
    for (std::size_t side = colors.is_flat ? std::max(working.width, working.height) : poster_side;;
         side = side * 2 / 3) {
        const tracer attempt(shrunk_to(working, side), colors, pixel_shape::sample);
        if (attempt.is_feasible()) return attempt.draw(width, height);
    }
}

}  // namespace emskit::image
