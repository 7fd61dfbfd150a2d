#include "drawing/background.hpp"

#include <algorithm>

#include <emskit/drawing/options.hpp>

#include "core/sentence.hpp"
#include "document/color.hpp"
#include "document/values.hpp"
#include "image/pixel_ops.hpp"
#include "optimizer/prepare/raster.hpp"
#include "scene/flatten.hpp"
#include "scene/still.hpp"

namespace emskit::drawing {
namespace {

/// Pictures are looked at with this many pixels on the longer side.
constexpr int inspected_side = 128;

enum class pixel_class : std::uint8_t { clear, white, ink };

bool looks_white(scene::color color) {
    constexpr int unseen_difference = 11;
    return document::color_difference(color, scene::white) <= unseen_difference;
}

/// From how a pixel looks on white and on black.
pixel_class classify(scene::color on_white, scene::color on_black) {
    constexpr int faintest_white = 32;
    if (!looks_white(on_white)) return pixel_class::ink;
    return on_black.green >= faintest_white ? pixel_class::white : pixel_class::clear;
}

/// Finds the connected white areas of a picture by flood fill.
class white_areas {
public:
    white_areas(std::vector<pixel_class> pixels, std::size_t width)
        : pixels_(std::move(pixels)), visited_(pixels_.size()), width_(width) {}

    /// The share of all that is drawn that is white and touches a clear pixel. A white card that lies behind all the
    /// ink does not count, since nothing is lost with it.
    double exposed_share() {
        scene::box ink;
        std::size_t drawn = 0;
        for (std::size_t index = 0; index < pixels_.size(); ++index) {
            if (pixels_[index] == pixel_class::ink) ink.include(position(index));
            if (pixels_[index] != pixel_class::clear) ++drawn;
        }
        std::size_t exposed = 0;
        for (std::size_t index = 0; index < pixels_.size(); ++index) {
            if (pixels_[index] != pixel_class::white || visited_[index]) continue;
            const area found = fill_from(index);
            const bool is_card = !ink.empty() && found.bounds.contains(ink.low) && found.bounds.contains(ink.high);
            if (found.touches_clear && !is_card) exposed += found.size;
        }
        return static_cast<double>(exposed) / static_cast<double>(std::max<std::size_t>(drawn, 1));
    }

private:
    struct area {
        std::size_t size = 0;
        scene::box bounds;
        bool touches_clear = false;
    };

    [[nodiscard]] scene::point position(std::size_t index) const {
        const std::size_t row = index / width_;
        return {static_cast<double>(index % width_), static_cast<double>(row)};
    }

    area fill_from(std::size_t seed) {
        area found;
        std::vector<std::size_t> pending;
        const auto reach = [&](std::size_t index) {
            if (pixels_[index] == pixel_class::clear) found.touches_clear = true;
            if (pixels_[index] != pixel_class::white || visited_[index]) return;
            visited_[index] = true;
            pending.push_back(index);
        };
        reach(seed);
        while (!pending.empty()) {
            const std::size_t index = pending.back();
            pending.pop_back();
            ++found.size;
            found.bounds.include(position(index));
            if (index % width_ > 0) reach(index - 1);
            if (index % width_ + 1 < width_) reach(index + 1);
            if (index >= width_) reach(index - width_);
            if (index + width_ < pixels_.size()) reach(index + width_);
        }
        return found;
    }

    std::vector<pixel_class> pixels_;
    std::vector<bool> visited_;
    std::size_t width_;
};

void warn_if_exposed(std::vector<pixel_class> pixels, std::size_t width, warning_sink warnings) {
    constexpr double least_share = 0.1;
    if (white_areas(std::move(pixels), width).exposed_share() < least_share) return;
    warnings.add({errc::approximated, "background",
                  "it has white on a transparent background, which will not show on a white screen; "
                  "give it a colour with --background"});
}

bool has_white_paint(const scene::shape& drawn) {
    return (drawn.fill && looks_white(drawn.fill->color)) || (drawn.stroke && looks_white(drawn.stroke->color));
}

/// The shapes at the first of a few moments at which some are white, with a box in place of each text.
std::vector<scene::shape> shapes_with_white(const scene::page& page) {
    for (const double seconds : {0.0, 0.37, 1.13}) {
        std::vector<scene::shape> shapes = scene::still(page.nodes, seconds);
        if (std::ranges::any_of(shapes, has_white_paint)) {
            for (scene::shape& drawn : shapes) {
                if (!std::holds_alternative<scene::text>(drawn.geometry)) continue;
                const scene::box extent = scene::bounds(drawn.geometry);
                drawn.geometry = scene::rectangle{extent.center(), extent.width(), extent.height()};
            }
            return shapes;
        }
        if (!scene::is_animated(page.nodes)) break;
    }
    return {};
}

}  // namespace

result<scene::color> parse_color(std::string_view text) {
    const auto parsed = document::parse_color(text);
    if (parsed && parsed->alpha == 1) return parsed->color;
    return error{errc::invalid_argument, "color",
                 sentence("'", text, "' is no opaque colour; write one as CSS does, such as navy or #204080")};
}

void add_background(scene::picture& picture, scene::color color) {
    for (scene::page& page : picture.pages) page.background = page.background.value_or(color);
}

void add_background(document::element& root, scene::color color) {
    const auto view = document::parse_view_box(root.find("viewBox").value_or("")).value_or(document::view_box{});
    document::element cover{.name = "rect",
                            .attributes = {{"x", document::format_number(view.x)},
                                           {"y", document::format_number(view.y)},
                                           {"width", "100%"},
                                           {"height", "100%"},
                                           {"style", "stroke:none;fill:" + document::format_color(color)}}};
    root.children.insert(root.children.begin(), std::move(cover));
}

void warn_of_white_on_transparent(const scene::picture& picture, warning_sink warnings) {
    if (picture.pages.empty() || picture.pages.front().background || !(picture.width > 0 && picture.height > 0)) return;
    const std::vector<scene::shape> shapes = shapes_with_white(picture.pages.front());
    if (shapes.empty()) return;
    const codec::view seen{picture.width, picture.height, inspected_side};
    const scene::pixel_grid grid{{}, seen.pixel(), seen.columns(), seen.rows()};
    const codec::raster on_white = codec::rasterize(shapes, scene::white, grid, codec::text_rendering::none);
    const codec::raster on_black = codec::rasterize(shapes, scene::black, grid, codec::text_rendering::none);
    std::vector<pixel_class> pixels(on_white.pixels.size());
    std::ranges::transform(on_white.pixels, on_black.pixels, pixels.begin(), classify);
    warn_if_exposed(std::move(pixels), static_cast<std::size_t>(on_white.columns), warnings);
}

void warn_of_white_on_transparent(const image::raster& picture, warning_sink warnings) {
    if (std::ranges::all_of(picture.pixels, [](image::pixel each) { return each.alpha == image::pixel::opaque; }))
        return;
    const image::raster small = image::shrunk_to(picture, inspected_side);
    std::vector<pixel_class> pixels;
    pixels.reserve(small.pixels.size());
    for (const image::pixel each : small.pixels) {
        const scene::color own{each.red, each.green, each.blue};
        const double opacity = each.alpha / double{image::pixel::opaque};
        pixels.push_back(classify(scene::blend(scene::white, own, opacity), scene::blend(scene::black, own, opacity)));
    }
    warn_if_exposed(std::move(pixels), small.width, warnings);
}

}  // namespace emskit::drawing
