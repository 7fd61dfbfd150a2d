// A pixel is explained by the colours of the areas around it, and not by the whole palette. Otherwise the grey edge
// between black and white would be taken for a grey line.
#include "image/unmix.hpp"

#include <bit>
#include <limits>

namespace emskit::image {
namespace {

/// A bit for each palette colour.
using color_set = std::uint16_t;
static_assert(most_palette_colors <= std::numeric_limits<color_set>::digits);

/// How far a colour reaches from where it is sure, in pixels.
constexpr std::size_t color_reach = 2;

/// A pixel that is this close to a palette colour is not a blend.
constexpr float pure_distance = 5;

struct explanation {
    mixture mixed;
    float error = std::numeric_limits<float>::max();
};

void for_each_color(color_set colors, auto visit) {
    for (; colors != 0; colors &= colors - 1)
        visit(static_cast<std::uint8_t>(std::countr_zero(colors)), static_cast<color_set>(colors & (colors - 1)));
}

class unmixer {
public:
    unmixer(const raster& picture, const palette& colors)
        : picture_(picture),
          colors_(colors.colors),
          noise_(colors.noise),
          adjacent_(picture.pixels.size()),
          nearby_(picture.pixels.size()),
          found_(picture.pixels.size()) {}

    std::vector<mixture> run() {
        constexpr int rounds = 3;
        spread_interior_colors();
        for (int round = 0; round < rounds; ++round) {
            if (round > 0) spread_line_colors();
            for (std::size_t index = 0; index < found_.size(); ++index) {
                if (found_[index].error > noise_) found_[index] = explain_pixel(index);
            }
        }
        std::vector<mixture> mixtures(found_.size());
        std::ranges::transform(found_, mixtures.begin(), &explanation::mixed);
        return mixtures;
    }

private:
    [[nodiscard]] color_vector color_at(std::size_t index) const { return color_vector::of(picture_.pixels[index]); }

    void spread(std::vector<color_set>& sets, std::size_t index, std::size_t color, std::size_t reach) const {
        for_each_near(index, reach, picture_.width, picture_.height,
                      [&](std::size_t other) { sets[other] |= static_cast<color_set>(1U << color); });
    }

    /// The colours right beside it are tried first, so that a colour does not leak across a thin line.
    [[nodiscard]] explanation explain_pixel(std::size_t index) const {
        const explanation close = explain(color_at(index), adjacent_[index]);
        if (close.error <= pure_distance || adjacent_[index] == nearby_[index]) return close;
        const explanation wide = explain(color_at(index), nearby_[index]);
        return wide.error + 2 * pure_distance < close.error ? wide : close;
    }

    void spread_interior_colors() {
        const std::vector<bool> interior = interior_pixels(picture_);
        std::size_t nearest = 0;
        for (std::size_t index = 0; index < interior.size(); ++index) {
            if (index == 0 || picture_.pixels[index] != picture_.pixels[index - 1])
                nearest = nearest_color(colors_, color_at(index));
            if (!interior[index] || distance(colors_[nearest], color_at(index)) > 2 * noise_) continue;
            spread(adjacent_, index, nearest, 1);
            spread(nearby_, index, nearest, color_reach);
        }
        // Amid fine detail there is no area to go by. It is most likely drawn on the backdrop.
        std::ranges::replace(nearby_, color_set{0}, color_set{1});
    }

    /// A thin line has no interior. Its colour is best seen where the pixels are least well explained.
    void spread_line_colors() {
        for (std::size_t index = 0; index < found_.size(); ++index) {
            if (found_[index].error <= noise_) continue;
            bool is_peak = true;
            for_each_near(index, 1, picture_.width, picture_.height,
                          [&](std::size_t other) { is_peak = is_peak && found_[other].error <= found_[index].error; });
            if (!is_peak) continue;
            const std::size_t color = missing_color(index);
            spread(adjacent_, index, color, color_reach);
            spread(nearby_, index, color, color_reach);
        }
    }

    /// The colour that best explains a pixel when it is blended with one of those around. The nearer wins a tie.
    [[nodiscard]] std::size_t missing_color(std::size_t index) const {
        constexpr float tie_break = 0.05F;
        const color_vector seen = color_at(index);
        const auto cost = [&](color_vector added) {
            float error = std::numeric_limits<float>::max();
            for_each_color(nearby_[index], [&](std::uint8_t known, color_set /*rest*/) {
                error = std::min(error, nearest_blend(colors_[known], added, seen).error);
            });
            return error + tie_break * distance(added, seen);
        };
        return static_cast<std::size_t>(std::ranges::min_element(colors_, {}, cost) - colors_.begin());
    }

    /// By as few of the colours as will do.
    [[nodiscard]] explanation explain(color_vector seen, color_set candidates) const {
        explanation best;
        const auto consider = [&](const explanation& tried) { best = tried.error < best.error ? tried : best; };
        for_each_color(candidates, [&](std::uint8_t only, color_set /*rest*/) {
            consider({{{only, only, only}}, distance(colors_[only], seen)});
        });
        if (best.error <= pure_distance) return best;
        for_each_color(candidates, [&](std::uint8_t first, color_set others) {
            for_each_color(others, [&](std::uint8_t second, color_set /*rest*/) {
                const nearest_blend blend(colors_[first], colors_[second], seen);
                consider({{{first, second, second}, {1 - blend.share, blend.share, 0}}, blend.error});
            });
        });
        if (best.error <= pure_distance) return best;
        const mixture pair = best.mixed;
        for_each_color(candidates, [&](std::uint8_t third, color_set /*rest*/) {
            explanation triple = blend_of_three({pair.colors[0], pair.colors[1], third}, seen);
            if (triple.error + pure_distance < best.error) best = triple;
        });
        return best;
    }

    /// By least squares. It explains nothing unless the colour lies within their triangle.
    [[nodiscard]] explanation blend_of_three(std::array<std::uint8_t, 3> chosen, color_vector seen) const {
        constexpr float least_sine_squared = 0.01F;
        const color_vector origin = colors_[chosen[0]];
        const color_vector u = colors_[chosen[1]] - origin, v = colors_[chosen[2]] - origin, w = seen - origin;
        const float determinant = dot(u, u) * dot(v, v) - dot(u, v) * dot(u, v);
        if (determinant <= least_sine_squared * dot(u, u) * dot(v, v)) return {};
        const float second = (dot(w, u) * dot(v, v) - dot(w, v) * dot(u, v)) / determinant;
        const float third = (dot(w, v) * dot(u, u) - dot(w, u) * dot(u, v)) / determinant;
        if (second < 0 || third < 0 || second + third > 1) return {};
        return {{chosen, {1 - second - third, second, third}}, distance(u * second + v * third, w)};
    }

    const raster& picture_;
    std::span<const color_vector> colors_;
    float noise_;
    std::vector<color_set> adjacent_;  ///< Each is part of the same set in `nearby_`.
    std::vector<color_set> nearby_;
    std::vector<explanation> found_;
};

/// Whether a line of the colour, too thin to have the largest share anywhere, is strongest in the middle pixel of
/// three.
bool is_ridge(const mixture& before, const mixture& middle, const mixture& after, std::uint8_t color) {
    constexpr float least_width = 0.3F, least_contrast = 0.17F;
    if (before.largest() == color || after.largest() == color) return false;
    const float first = before.share_of(color), own = middle.share_of(color), last = after.share_of(color);
    return own >= first && own > last && own + std::max(first, last) >= least_width &&
           own - std::min(first, last) >= least_contrast;
}

std::uint8_t label_at(const unmixed_raster& picture, std::span<const color_vector> colors, std::size_t x,
                      std::size_t y) {
    constexpr float least_line_contrast = 80;
    const std::size_t index = y * picture.width + x;
    const std::vector<mixture>& all = picture.mixtures;
    const std::uint8_t largest = all[index].largest();
    for (const std::uint8_t color : all[index].colors) {
        // Between colours that are much alike, a ridge is only noise.
        if (distance(colors[color], colors[largest]) < least_line_contrast) continue;
        if (x > 0 && x + 1 < picture.width && is_ridge(all[index - 1], all[index], all[index + 1], color)) return color;
        if (y > 0 && y + 1 < picture.height &&
            is_ridge(all[index - picture.width], all[index], all[index + picture.width], color)) {
            return color;
        }
    }
    return largest;
}

}  // namespace

float mixture::share_of(std::uint8_t color) const noexcept {
    float total = 0;
    for (std::size_t part = 0; part < colors.size(); ++part) total += colors[part] == color ? shares[part] : 0;
    return total;
}

std::uint8_t mixture::largest() const noexcept {
    return colors[static_cast<std::size_t>(std::ranges::max_element(shares) - shares.begin())];
}

unmixed_raster unmix(const raster& picture, const palette& colors) {
    unmixed_raster made{picture.width, picture.height, unmixer(picture, colors).run()};
    made.labels.reserve(made.mixtures.size());
    for (std::size_t y = 0; y < made.height; ++y) {
        for (std::size_t x = 0; x < made.width; ++x) made.labels.push_back(label_at(made, colors.colors, x, y));
    }
    return made;
}

}  // namespace emskit::image
