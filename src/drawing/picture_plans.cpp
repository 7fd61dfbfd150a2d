#include "drawing/picture_plans.hpp"

#include <climits>
#include <numeric>

#include <emskit/udh/ems_elements.hpp>

namespace emskit::drawing {
namespace {

/// On a small screen size matters more than shades, so a photograph loses depth before it shrinks below this.
constexpr std::size_t least_side_with_shades = 48;
/// A picture that is known by its colours keeps them longer.
constexpr std::size_t least_side_with_colors = 24;
/// Frames go before an animation shrinks below this.
constexpr std::size_t least_side_with_frames = 24;
constexpr std::size_t least_side = 8;
constexpr std::size_t least_frames = 2;

/// A basic picture goes in strips that are at least 8 pixels wide, and old handsets take 128 octets in each.
constexpr std::size_t most_basic_height = 128;
constexpr std::size_t most_whole_octet_side = max_picture_side / CHAR_BIT * CHAR_BIT;

class planner {
public:
    planner(const raster_source& source, std::size_t most_side, bool basic_only)
        : source_(source),
          basic_only_(basic_only),
          longer_(std::max(source.width, source.height)),
          frames_(std::min(source.animation.frames.size(), max_animation_frames)) {
        most_side_ = std::min({longer_, most_side, max_picture_side});
        if (basic_only && frames_ > 1) {
            frames_ = ie::large_animation::frames;
            most_side_ = std::min(most_side_, ie::large_animation::side);
        } else if (basic_only) {
            most_side_ = std::min({most_side_, most_whole_octet_side, most_basic_height * longer_ / source.height});
        }
    }

    std::vector<plan_series> run() {
        const pixel_depth depth = basic_only_ ? pixel_depth::black_white : source_.depth;
        const picture_plan whole{rendering::nearest, depth, source_.width, source_.height, frames_};
        if (source_.is_exact && depth == source_.depth && (!basic_only_ || longer_ <= most_side_)) add({whole});
        if (source_.code && add_code()) return std::move(all_);
        if (source_.is_pixel_art && depth == source_.depth) add_pixel_art(depth);
        if (source_.colors.is_flat) {
            add_flat(depth);
        } else {
            add_photograph(depth);
        }
        return std::move(all_);
    }

private:
    void add(plan_series series) {
        if (!series.empty()) all_.push_back(std::move(series));
    }

    /// False if it has too many modules for any picture. Otherwise nothing less is offered, since it would not scan.
    bool add_code() {
        const image::barcode& code = *source_.code;
        const std::size_t basic_side = code.is_linear() ? most_whole_octet_side : most_basic_height;
        plan_series series;
        for (auto size = static_cast<std::size_t>(std::lround(code.pitch)); size > 0; --size) {
            auto drawn = image::draw_barcode(code, size, basic_only_ ? basic_side : most_whole_octet_side);
            if (!drawn && size == 1 && !basic_only_) drawn = image::draw_barcode(code, size, max_picture_side);
            if (!drawn || (basic_only_ && drawn->height > most_basic_height)) continue;
            series.push_back({rendering::code, pixel_depth::black_white, drawn->width, drawn->height, 1, size});
        }
        add(series);
        return !series.empty();
    }

    void add_pixel_art(pixel_depth depth) {
        const image::raster& squares = source_.animation.frames.front().picture;
        plan_series series;
        for (std::size_t scale = most_side_ / std::max(squares.width, squares.height); scale > 0; --scale) {
            if (scale * std::max(squares.width, squares.height) < std::min(least_side_with_colors, most_side_)) break;
            series.push_back({rendering::nearest, depth, squares.width * scale, squares.height * scale, frames_});
        }
        add(std::move(series));
    }

    void add_flat(pixel_depth depth) {
        // Colour is worth its cost only at a size where the strokes are still a pixel wide. Writing does better in
        // grey.
        constexpr double least_stroke = 1;
        const auto legible_side =
            static_cast<std::size_t>(least_stroke / std::max(source_.stroke_width, 1.0 / max_picture_side));
        const bool is_line_art = legible_side > 2 * least_side_with_shades && !source_.needs_color;
        // Black strokes that can be a pixel wide are sharper, and cheaper, with no greys.
        const bool needs_greys = depth != pixel_depth::black_white || legible_side >= most_side_;
        if (is_line_art && needs_greys && !basic_only_) {
            if (depth == pixel_depth::color) add(shrinking(rendering::flat, depth, legible_side));
            add(shrinking(rendering::line_art, pixel_depth::grayscale, 2 * least_side_with_shades));
        } else if (depth != pixel_depth::black_white) {
            add(shrinking(rendering::flat, depth, least_side_with_colors));
            if (frames_ > least_frames) return add_last_resorts(rendering::flat, depth);
        }
        add_last_resorts(rendering::flat, pixel_depth::black_white);
    }

    void add_photograph(pixel_depth depth) {
        // A picture that is small already would rather lose a little size than its colour.
        const std::size_t least = std::min(least_side_with_shades, most_side_ * 2 / 3);
        if (depth == pixel_depth::color)
            add(shrinking(rendering::dithered, depth, source_.needs_color ? least_side_with_colors : least));
        if (depth != pixel_depth::black_white) add(shrinking(rendering::dithered, pixel_depth::grayscale, least));
        add_last_resorts(rendering::dithered, pixel_depth::black_white);
    }

    void add_last_resorts(rendering how, pixel_depth depth) {
        if (!basic_only_ && frames_ > least_frames) {
            const plan_series sizes = shrinking(how, depth, least_side_with_frames);
            add(sizes);
            plan_series fewer_frames;
            for (picture_plan plan = sizes.back(); --plan.frames >= least_frames;) fewer_frames.push_back(plan);
            add(std::move(fewer_frames));
            frames_ = least_frames;
        }
        add(shrinking(how, pixel_depth::black_white, least_side));
    }

    /// From the largest size down to `least` on the longer side; never empty. Unless the picture is dithered, its rows
    /// are whole octets where they can be, since only then can LZSS see that one repeats another.
    [[nodiscard]] plan_series shrinking(rendering how, pixel_depth depth, std::size_t least) const {
        const std::size_t pixels_in_whole_octets =
            CHAR_BIT / std::gcd(static_cast<std::size_t>(depth), std::size_t{CHAR_BIT});
        plan_series series;
        for (std::size_t side = most_side_; side >= std::clamp<std::size_t>(least, 1, most_side_); --side) {
            const auto scaled = [&](std::size_t length) {
                return std::max<std::size_t>(1, (length * side + longer_ / 2) / longer_);
            };
            const picture_plan plan{how, depth, scaled(source_.width), scaled(source_.height), frames_};
            const bool is_small = plan.width < least_side_with_shades;
            if (side == most_side_ || how == rendering::dithered || is_small ||
                plan.width % pixels_in_whole_octets == 0)
                series.push_back(plan);
        }
        return series;
    }

    const raster_source& source_;
    bool basic_only_;
    std::size_t longer_;
    std::size_t frames_;
    std::size_t most_side_ = 0;
    std::vector<plan_series> all_;
};

}  // namespace

std::vector<plan_series> plans_for(const raster_source& source, std::size_t most_side, bool basic_only) {
    return planner(source, most_side, basic_only).run();
}

}  // namespace emskit::drawing
