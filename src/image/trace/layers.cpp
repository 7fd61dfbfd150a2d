#include "image/trace/layers.hpp"

#include "scene/geometry/marching_squares.hpp"
#include "scene/vector.hpp"

namespace emskit::image {
namespace {

/// Two passes of a box filter along each axis, which is close to a Gaussian. Beyond the edges all is 0.
std::vector<float> blurred(std::vector<float> values, std::size_t width, std::size_t radius) {
    const std::size_t height = values.size() / width;
    std::vector<float> sums;
    const auto blur_line = [&](std::size_t first, std::size_t step, std::size_t count) {
        sums.assign(count + 1, 0);
        for (std::size_t i = 0; i < count; ++i) sums[i + 1] = sums[i] + values[first + i * step];
        for (std::size_t i = 0; i < count; ++i) {
            values[first + i * step] = (sums[std::min(i + radius + 1, count)] - sums[i - std::min(i, radius)]) /
                                       static_cast<float>(2 * radius + 1);
        }
    };
    for (int pass = 0; pass < 2; ++pass) {
        for (std::size_t y = 0; y < height; ++y) blur_line(y * width, 1, width);
        for (std::size_t x = 0; x < width; ++x) blur_line(x, width, height);
    }
    return values;
}

/// A window around one region. Each pixel is shared among the region itself, those below it and those above it.
class layer {
public:
    layer(const unmixed_raster& picture, const region_map& map, std::uint32_t number, std::size_t margin)
        : picture_(picture), map_(map), number_(number) {
        const pixel_box& own = map.regions[number].bounds;
        window_ = {own.left - std::min(own.left, margin), own.top - std::min(own.top, margin),
                   std::min(own.right + margin, picture.width), std::min(own.bottom + margin, picture.height)};
        own_.resize(window_.area());
        below_.resize(window_.area());
        inside_.resize(window_.area());
        for (std::size_t cell = 0; cell < window_.area(); ++cell) share_out(cell);
    }

    /// A pixel of a region above goes to this one if it has more of this one around it than of those below. So under a
    /// thin line the two meet in the middle.
    void extend_under_regions_above(std::size_t radius, pixel_shape shape) {
        constexpr float least_presence = 0.12F, half = 0.5F;
        const std::vector<float> own_around = blurred(own_, window_.width(), radius);
        const std::vector<float> below_around = blurred(below_, window_.width(), radius);
        for (std::size_t cell = 0; cell < own_.size(); ++cell) {
            const float above = 1 - own_[cell] - below_[cell];
            own_[cell] += above * own_around[cell] / (own_around[cell] + below_around[cell] + least_presence);
            inside_[cell] = region_at(cell) == number_ || (region_at(cell) > number_ && own_[cell] >= half);
            if (shape == pixel_shape::square) own_[cell] = inside_[cell] ? 1 : 0;
        }
    }

    /// A hole is needed only if it opens to the outside or shows a region below.
    void fill_covered_holes() {
        const std::size_t width = window_.width();
        std::vector<bool> needed(inside_.size());
        std::vector<std::size_t> pending;
        const auto reach = [&](std::size_t cell) {
            if (inside_[cell] || needed[cell]) return;
            needed[cell] = true;
            pending.push_back(cell);
        };
        for (std::size_t cell = 0; cell < inside_.size(); ++cell) {
            const bool on_border =
                cell < width || cell + width >= inside_.size() || cell % width == 0 || cell % width == width - 1;
            if (on_border || region_at(cell) < number_) reach(cell);
        }
        while (!pending.empty()) {
            const std::size_t cell = pending.back();
            pending.pop_back();
            if (cell % width > 0) reach(cell - 1);
            if (cell % width + 1 < width) reach(cell + 1);
            if (cell >= width) reach(cell - width);
            if (cell + width < inside_.size()) reach(cell + width);
        }
        for (std::size_t cell = 0; cell < inside_.size(); ++cell) {
            if (inside_[cell] || needed[cell]) continue;
            inside_[cell] = true;
            own_[cell] = 1 - below_[cell];
        }
    }

    [[nodiscard]] std::vector<std::vector<scene::point>> rings() const {
        auto found = scene::trace_coverage(own_, window_.width(), inside_);
        const scene::point corner{static_cast<double>(window_.left), static_cast<double>(window_.top)};
        for (std::vector<scene::point>& ring : found) {
            for (scene::point& each : ring) each = each + corner;
        }
        return found;
    }

private:
    [[nodiscard]] std::size_t pixel_of(std::size_t cell) const {
        return (window_.top + cell / window_.width()) * picture_.width + window_.left + cell % window_.width();
    }

    [[nodiscard]] std::uint32_t region_at(std::size_t cell) const { return map_.numbers[pixel_of(cell)]; }

    /// The region of a colour at or beside a pixel or, if there is none, the pixel's own.
    [[nodiscard]] std::uint32_t region_of_color(std::size_t index, std::uint8_t color) const {
        std::uint32_t found = map_.numbers[index];
        if (picture_.labels[index] == color) return found;
        for_each_near(index, 1, picture_.width, picture_.height, [&](std::size_t other) {
            const bool is_better = map_.regions[found].color != color || map_.numbers[other] == number_;
            if (picture_.labels[other] == color && is_better) found = map_.numbers[other];
        });
        return found;
    }

    void share_out(std::size_t cell) {
        const std::size_t index = pixel_of(cell);
        const mixture& mixed = picture_.mixtures[index];
        for (std::size_t part = 0; part < mixed.colors.size(); ++part) {
            if (mixed.shares[part] == 0) continue;
            const std::uint32_t region = region_of_color(index, mixed.colors[part]);
            if (region == number_) own_[cell] += mixed.shares[part];
            if (region < number_) below_[cell] += mixed.shares[part];
        }
    }

    const unmixed_raster& picture_;
    const region_map& map_;
    std::uint32_t number_;
    pixel_box window_;
    std::vector<float> own_;
    std::vector<float> below_;
    std::vector<bool> inside_;
};

}  // namespace

std::vector<std::vector<scene::point>> layer_outline(const unmixed_raster& picture, const region_map& map,
                                                     std::uint32_t number, pixel_shape shape) {
    constexpr std::size_t sides_per_overlap = 100;
    const std::size_t overlap = 1 + std::max(picture.width, picture.height) / sides_per_overlap;
    layer painted(picture, map, number, 2 * overlap + 1);
    painted.extend_under_regions_above(overlap, shape);
    painted.fill_covered_holes();
    return painted.rings();
}

}  // namespace emskit::image
