#include "drawing/raster_source.hpp"

#include <bit>
#include <climits>
#include <map>
#include <numeric>
#include <utility>

#include "core/try.hpp"
#include "drawing/ems_colors.hpp"
#include "image/paper.hpp"
#include "image/unmix.hpp"

namespace emskit::drawing {
namespace {

using image::pixel;
using image::raster;

/// A picture is kept at twice the size that can be sent, so that reducing it again hardly blurs it. A code is looked
/// for in more pixels, as its modules are small.
constexpr std::size_t kept_side = 2 * max_picture_side, searched_side = 2048;

pixel_depth depth_needed(std::span<const pixel> pixels) {
    constexpr int unseen_difference = 12;
    pixel_depth depth = pixel_depth::black_white;
    for (const pixel each : pixels) {
        const auto [low, high] = std::minmax({each.red, each.green, each.blue});
        if (high - low > unseen_difference) return pixel_depth::color;
        if (low > unseen_difference && high < UINT8_MAX - unseen_difference) depth = pixel_depth::grayscale;
    }
    return depth;
}

/// A few frames from all through an animation, one above another.
raster sample_frames(const image::animated_raster& animation) {
    constexpr std::size_t most_samples = 6;
    const std::size_t count = std::min(most_samples, animation.frames.size());
    raster strip{animation.frames.front().picture.width};
    for (std::size_t index = 0; index < count; ++index) {
        const raster& frame = animation.frames[index * animation.frames.size() / count].picture;
        strip.pixels.insert(strip.pixels.end(), frame.pixels.begin(), frame.pixels.end());
        strip.height += frame.height;
    }
    return strip;
}

/// How much of a flat picture each palette colour has.
struct color_usage {
    std::vector<double> areas;
    std::vector<double> silhouette;  ///< In how many rows and columns each is the first or last that is not backdrop.
    double edges = 1;

    color_usage(const image::unmixed_raster& picture, std::size_t colors) : areas(colors), silhouette(colors) {
        for (const image::mixture& mixed : picture.mixtures) {
            for (std::size_t part = 0; part < mixed.colors.size(); ++part)
                areas[mixed.colors[part]] += mixed.shares[part];
        }
        const auto scan = [&](std::size_t start, std::size_t step, std::size_t count) {
            std::uint8_t first = 0, last = 0, previous = picture.labels[start];
            for (std::size_t done = 0; done < count; ++done) {
                const std::uint8_t label = picture.labels[start + done * step];
                if (label != std::exchange(previous, label)) ++edges;
                if (first == 0) first = label;
                if (label != 0) last = label;
            }
            ++silhouette[first];
            ++silhouette[last];
        };
        for (std::size_t y = 0; y < picture.height; ++y) scan(y * picture.width, 1, picture.width);
        for (std::size_t x = 0; x < picture.width; ++x) scan(x, picture.width, picture.height);
        silhouette[0] = 0;
    }

    /// Twice the area of what is not backdrop over the length of all edges, in pixels, as for a long stroke.
    [[nodiscard]] double mean_stroke_width() const {
        return 2 * std::accumulate(areas.begin() + 1, areas.end(), 0.0) / edges;
    }
};

/// A pale shape that makes up much of the outline must not melt into the backdrop, even if its colour is then too
/// strong.
std::vector<pixel> ems_palette(const image::palette& found, const color_usage& usage) {
    constexpr int least_difference = 16;
    constexpr double least_outline_share = 0.15;
    std::vector<pixel> colors(found.colors.size());
    std::ranges::transform(found.colors, colors.begin(), &image::color_vector::on_white);
    std::vector<pixel> shown = distinct_ems_colors(colors);
    const double outline = std::accumulate(usage.silhouette.begin(), usage.silhouette.end(), 0.0);
    for (std::size_t index = 1; index < colors.size(); ++index) {
        const bool melts =
            shown[index] == shown[0] && image::pixel_difference(colors[index], colors[0]) >= least_difference;
        if (melts && usage.silhouette[index] >= least_outline_share * outline)
            shown[index] = nearest_ems_color(colors[index], {shown.data(), 1});
    }
    return shown;
}

bool has_areas_of_color(std::span<const pixel> shown, const color_usage& usage) {
    constexpr double least_share = 0.03;
    double colored = 0;
    for (std::size_t index = 0; index < shown.size(); ++index) {
        if (depth_needed(shown.subspan(index, 1)) == pixel_depth::color) colored += usage.areas[index];
    }
    return colored >= least_share * std::accumulate(usage.areas.begin(), usage.areas.end(), 0.0);
}

/// Compares the variance of the colour differences (BT.601's red and blue, less luma) with that of luma.
bool varies_mostly_in_color(const raster& picture) {
    const auto variance = [&](auto value_of) {
        double sum = 0, squares = 0;
        for (const pixel each : picture.pixels) {
            const double value = value_of(each);
            sum += value;
            squares += value * value;
        }
        return squares - sum * sum / static_cast<double>(picture.pixels.size());
    };
    const double red = variance([](pixel each) { return each.red - image::luma_of(each); });
    const double blue = variance([](pixel each) { return each.blue - image::luma_of(each); });
    return red + blue > variance(image::luma_of);
}

void take_nearest_colors(raster& picture) {
    std::map<std::uint32_t, pixel> known;
    for (pixel& each : picture.pixels) {
        const auto [entry, is_new] = known.try_emplace(std::bit_cast<std::uint32_t>(each));
        if (is_new) entry->second = nearest_ems_color(each);
        each = entry->second;
    }
}

/// In black and white, the backdrop takes the nearer of the two and whatever stands out from it takes the other.
std::vector<pixel> bilevel_palette(const image::palette& found) {
    constexpr int least_contrast = 48;
    const int backdrop = image::luma_of(found.colors.front().on_white());
    const bool is_light = backdrop > UINT8_MAX / 2;
    std::vector<pixel> colors;
    for (const image::color_vector color : found.colors) {
        const bool stands_out = std::abs(image::luma_of(color.on_white()) - backdrop) >= least_contrast;
        colors.push_back(stands_out == is_light ? image::black_pixel : image::white_pixel);
    }
    return colors;
}

void take_flat_colors(raster& picture, const raster_source& source, pixel_depth depth) {
    const std::vector<pixel> shown =
        depth == pixel_depth::black_white ? bilevel_palette(source.colors) : source.shown_colors;
    const image::unmixed_raster unmixed = image::unmix(picture, source.colors);
    std::ranges::transform(unmixed.labels, picture.pixels.begin(), [&](std::uint8_t label) { return shown[label]; });
}

/// Reducing a picture spreads a thin stroke into pale grey, so its contrast with the backdrop is raised again.
void strengthen_lines(raster& picture, const image::palette& found) {
    const int backdrop = image::luma_of(found.colors.front().on_white());
    for (pixel& each : picture.pixels) {
        const int level = std::clamp(backdrop + (image::luma_of(each) - backdrop) * 4 / 3, 0, UINT8_MAX);
        each.red = each.green = each.blue = static_cast<std::uint8_t>(level);
    }
}

result<raster> render_frame(const raster_source& source, const raster& frame, const picture_plan& plan) {
    if (plan.how == rendering::code)
        return *image::draw_barcode(*source.code, plan.module_size, std::max(plan.width, plan.height));
    EMSKIT_TRY(raster scaled, image::resize(frame, plan.width, plan.height));
    if (plan.how == rendering::nearest && plan.depth == pixel_depth::color) take_nearest_colors(scaled);
    if (plan.how == rendering::flat) take_flat_colors(scaled, source, plan.depth);
    if (plan.how == rendering::line_art) strengthen_lines(scaled, source.colors);
    return scaled;
}

/// The picture in the middle of a white one.
bitmap centered(const raster& picture, std::size_t width, std::size_t height) {
    bitmap out{width, height, std::vector(width * height, rgb{UINT8_MAX, UINT8_MAX, UINT8_MAX})};
    const std::size_t corner = (height - picture.height) / 2 * width + (width - picture.width) / 2;
    for (std::size_t y = 0; y < picture.height; ++y) {
        for (std::size_t x = 0; x < picture.width; ++x) {
            const pixel dot = picture.at(x, y);
            out.pixels[corner + y * width + x] = {dot.red, dot.green, dot.blue};
        }
    }
    return out;
}

}  // namespace

raster_source::raster_source(image::animated_raster read)
    : animation(std::move(read)),
      width(animation.frames.front().picture.width),
      height(animation.frames.front().picture.height) {
    std::vector<image::frame>& frames = animation.frames;
    raster& first = frames.front().picture;
    const bool is_still = frames.size() == 1;
    const bool is_cut_out = first.pixels.front().alpha == 0 && first.pixels.back().alpha == 0;
    const std::size_t longer = std::max(width, height);
    is_exact = longer <= max_picture_side && frames.size() <= max_animation_frames;
    std::size_t scale = 0;
    for (image::frame& frame : frames) {
        frame.picture = image::flatten(std::move(frame.picture));
        is_exact = is_exact && std::ranges::all_of(frame.picture.pixels, is_ems_color);
        scale = std::gcd(scale, image::whole_number_scale(frame.picture));
    }
    if (is_still) code = image::find_barcode(image::shrunk_to(first, searched_side));
    is_pixel_art = scale > 1 && longer / scale <= max_picture_side;
    const std::size_t side = is_pixel_art ? longer / scale : (is_still ? kept_side : max_picture_side);
    for (image::frame& frame : frames) frame.picture = image::shrunk_to(frame.picture, side);
    if (is_still && !is_exact && !is_pixel_art && !code) {
        auto whitened = image::with_even_paper(first, image::paper_color::white);
        had_paper = whitened.has_value();
        if (whitened) first = std::move(*whitened);
    }

    const raster samples = sample_frames(animation);
    colors = image::find_palette(samples);
    colors.is_flat = colors.is_flat || is_cut_out || had_paper;
    for (const image::frame& frame : frames) depth = std::max(depth, depth_needed(frame.picture.pixels));
    if (!colors.is_flat) {
        needs_color = varies_mostly_in_color(samples);
        return;
    }
    const color_usage usage(image::unmix(samples, colors), colors.colors.size());
    shown_colors = ems_palette(colors, usage);
    needs_color = has_areas_of_color(shown_colors, usage);
    stroke_width = usage.mean_stroke_width() / static_cast<double>(std::max(first.width, first.height));
    if (!is_exact && !is_pixel_art) depth = depth_needed(shown_colors);
}

result<object> raster_source::render(const picture_plan& plan, bool basic_only) const {
    const std::vector<image::frame>& frames = animation.frames;
    bitmap_animation made{.plays = animation.plays};
    for (std::size_t index = 0; index < plan.frames; ++index) {
        EMSKIT_TRY(const raster frame, render_frame(*this, frames[index * frames.size() / plan.frames].picture, plan));
        // The basic elements have whole octets to a row, and their animations are square. LZSS too needs whole octets
        // to see that a row of a code repeats.
        const bool is_square = basic_only && plan.frames > 1;
        const std::size_t least = is_square ? std::max(frame.width, frame.height) : frame.width;
        const std::size_t padded = (least + CHAR_BIT - 1) / CHAR_BIT * CHAR_BIT;
        const bool pads = (basic_only || plan.how == rendering::code) && padded <= max_picture_side;
        made.frames.push_back(centered(frame, pads ? padded : frame.width, is_square ? padded : frame.height));
    }
    const pixel_options pixels{.depth = plan.depth, .dither = plan.how == rendering::dithered};
    if (plan.frames == 1) return make_picture(made.frames.front(), pixels);
    if (basic_only) {
        made.plays = 0;  // the basic elements have no timing
    } else {
        std::chrono::milliseconds total{0};
        for (const image::frame& frame : frames) total += frame.delay;
        made.frame_time = total / plan.frames;
    }
    return make_animation(made, pixels);
}

}  // namespace emskit::drawing
