#include "image/trace.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include <emskit/image/gif.hpp>
#include <emskit/image/png.hpp>

#include "core/base64.hpp"
#include "document/allowance.hpp"
#include "document/color.hpp"
#include "document/keywords.hpp"
#include "document/values.hpp"
#include "scene/flatten.hpp"

namespace emskit::image {
namespace {

using document::color_difference;

/// Nothing for a pixel that is more clear than not.
std::optional<scene::color> solid_color(pixel each) {
    if (each.alpha <= pixel::opaque / 2) return {};
    return scene::color{each.red, each.green, each.blue};
}

/// A few colours that are unlike each other, the commonest first.
std::vector<scene::color> main_colors(const raster& picture) {
    constexpr std::size_t most_colors = 8, rarest = 512;
    constexpr int shades_together = 32, least_difference = 48;
    std::map<std::array<int, 3>, std::vector<scene::color>> by_shade;
    for (const pixel each : picture.pixels) {
        if (const auto color = solid_color(each)) {
            by_shade[{each.red / shades_together, each.green / shades_together, each.blue / shades_together}].push_back(
                *color);
        }
    }
    std::multimap<std::size_t, scene::color, std::greater<>> by_count;
    for (const auto& [shade, colors] : by_shade) by_count.emplace(colors.size(), colors[colors.size() / 2]);
    std::vector<scene::color> chosen;
    for (const auto& [count, color] : by_count) {
        if (chosen.size() == most_colors || (!chosen.empty() && count * rarest < picture.pixels.size())) break;
        const auto is_like = [&, own = color](scene::color other) {
            return color_difference(own, other) < least_difference;
        };
        if (std::ranges::none_of(chosen, is_like)) chosen.push_back(color);
    }
    return chosen;
}

/// Appends those points after the first that the chain needs to stay within a pixel (Douglas and Peucker).
void append_corners(std::vector<scene::point>& out, std::span<const scene::point> chain) {
    constexpr double tolerance = 0.95;
    const auto miss = [&](scene::point p) { return distance(p, nearest_on_edge(p, chain.front(), chain.back())); };
    const auto farthest = std::ranges::max_element(chain, {}, miss);
    if (miss(*farthest) <= tolerance) return out.push_back(chain.back());
    append_corners(out, {chain.begin(), farthest + 1});
    append_corners(out, {farthest, chain.end()});
}

/// Path data for the outlines of the pixels for which `holds(x, y)`, less specks.
template <class Holds>
std::string outline_of_pixels(int width, int height, Holds holds) {
    constexpr double least_area = 4;
    using corner = std::pair<int, int>;
    const auto inside = [&](int x, int y) { return x >= 0 && y >= 0 && x < width && y < height && holds(x, y); };
    std::multimap<corner, corner> edges;  // each with the inside on its right
    for (int index = 0; index < width * height; ++index) {
        const int x = index % width, y = index / width;
        if (!inside(x, y)) continue;
        if (!inside(x, y - 1)) edges.emplace(corner{x, y}, corner{x + 1, y});
        if (!inside(x + 1, y)) edges.emplace(corner{x + 1, y}, corner{x + 1, y + 1});
        if (!inside(x, y + 1)) edges.emplace(corner{x + 1, y + 1}, corner{x, y + 1});
        if (!inside(x - 1, y)) edges.emplace(corner{x, y + 1}, corner{x, y});
    }
    std::string data;
    while (!edges.empty()) {
        std::vector<scene::point> ring, corners;
        for (auto edge = edges.begin(); edge != edges.end();) {
            const auto [from, to] = *edge;
            ring.push_back({static_cast<double>(from.first), static_cast<double>(from.second)});
            edges.erase(edge);
            edge = edges.find(to);
        }
        ring.push_back(ring.front());
        if (std::abs(scene::signed_area(ring)) < least_area) continue;
        append_corners(corners, ring);
        data += 'M';
        for (const scene::point p : corners) data += sentence(p.x, ' ', p.y, ' ');
        data += 'Z';
    }
    return data;
}

/// One path for each main colour, a pixel to a unit. Each reaches under the later ones, so that no seam shows.
std::vector<document::element> traced_layers(const raster& picture) {
    const std::vector<scene::color> colors = main_colors(picture);
    std::vector<std::size_t> layer_numbers;  // of each pixel, from 1; 0 for a clear one
    for (const pixel each : picture.pixels) {
        const auto own = solid_color(each);
        const auto nearest = std::ranges::min_element(
            colors, {}, [&](scene::color other) { return color_difference(own.value_or(other), other); });
        layer_numbers.push_back(own ? static_cast<std::size_t>(nearest - colors.begin()) + 1 : 0);
    }
    const int width = static_cast<int>(picture.width), height = static_cast<int>(picture.height);
    const auto layer_at = [&](int x, int y) {
        const int index = std::clamp(y, 0, height - 1) * width + std::clamp(x, 0, width - 1);
        return layer_numbers[static_cast<std::size_t>(index)];
    };
    std::vector<document::element> paths;
    for (std::size_t layer = 0; layer < colors.size(); ++layer) {
        const auto holds = [&](int x, int y) {
            const std::size_t own = layer + 1;
            const std::array around{layer_at(x, y), layer_at(x - 1, y), layer_at(x + 1, y), layer_at(x, y - 1),
                                    layer_at(x, y + 1)};
            return around.front() >= own && (layer == 0 || std::ranges::count(around, own) > 0);
        };
        const std::string style =
            "stroke:none;marker:none;fill-opacity:1;fill:" + document::format_color(colors[layer]);
        paths.push_back(
            {.name = "path", .attributes = {{"d", outline_of_pixels(width, height, holds)}, {"style", style}}});
    }
    return paths;
}

/// Makes an `image` a group, with a viewport in it where the picture was.
void replace_with_trace(document::element& node, const raster& picture) {
    constexpr std::size_t traced_side = 64;
    const std::size_t longer = std::max(picture.width, picture.height);
    const auto scaled = [&](std::size_t side) { return std::max<std::size_t>(1, side * traced_side / longer); };
    const auto small = resize(picture, scaled(picture.width), scaled(picture.height));
    if (!small) return;
    const auto ratio = [](std::size_t a, std::size_t b) {
        return document::format_number(static_cast<double>(a) / static_cast<double>(b));
    };
    document::element layers{.name = "g", .children = traced_layers(*small)};
    layers.set("transform",
               sentence("scale(", ratio(picture.width, small->width), ' ', ratio(picture.height, small->height), ')'));
    document::element viewport{.name = "svg",
                               .attributes = {{"width", sentence(picture.width)},
                                              {"height", sentence(picture.height)},
                                              {"viewBox", sentence("0 0 ", picture.width, ' ', picture.height)}},
                               .children = {std::move(layers)}};
    std::erase_if(node.attributes, [&](const document::attribute& each) {
        const bool places = document::is_one_of(each.name, "x y width height preserveAspectRatio");
        if (places && each.value != "auto") viewport.set(each.name, each.value);
        return places || each.name.ends_with("href");
    });
    node.name = "g";
    node.children.push_back(std::move(viewport));
}

class image_tracer {
public:
    image_tracer(const scene::limits& limits, warning_sink warnings) : left_(limits), warnings_(warnings) {}

    void visit(document::element& node, std::size_t depth) {
        if (depth > left_.max_depth) return;
        for (document::element& child : node.children) visit(child, depth + 1);
        if (node.name != "image") return;
        if (const auto picture = embedded_picture(document::link_of(node).value_or(""))) {
            replace_with_trace(node, *picture);
            warnings_.add({errc::approximated, "image", "an image was traced as a few shapes of plain colour"});
        }
    }

private:
    std::optional<raster> embedded_picture(std::string_view link) {
        constexpr std::size_t most_images = 32;
        constexpr std::string_view encoding = ";base64,";
        const std::size_t start = link.find(encoding);
        if (!link.starts_with("data:") || start == std::string_view::npos || images_ == most_images) return {};
        const bytes file = from_base64(link.substr(start + encoding.size())).value_or(bytes{});
        animated_raster read;
        if (as_text(file).starts_with("GIF")) {
            if (auto gif = read_gif(file, left_)) read = std::move(*gif);
        } else if (!as_text(file).starts_with("\x89PNG")) {
            return {};
        } else if (auto png = read_png(file, left_)) {
            read.frames.push_back({std::move(*png)});
        }
        ++images_;
        // All the images share one limit, and a damaged one may have used any part of it.
        if (read.frames.empty()) {
            left_.max_pixels /= 2;
            return {};
        }
        left_.max_pixels -= read.frames.size() * read.frames.front().picture.pixels.size();
        return std::move(read.frames.front().picture);
    }

    scene::limits left_;
    warning_sink warnings_;
    std::size_t images_ = 0;
};

}  // namespace

void trace_images(document::element& root, const scene::limits& limits, warning_sink warnings) {
    image_tracer(limits, warnings).visit(root, 1);
}

}  // namespace emskit::image
