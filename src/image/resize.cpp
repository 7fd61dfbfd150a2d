#include <cmath>

#include <emskit/image/raster.hpp>

#include "core/try.hpp"
#include "image/raster_size.hpp"

namespace emskit::image {
namespace {

/// Calls `visit(source, share)` for each source cell that a target cell covers. The shares add up to 1.
template <class Visit>
void for_each_covered(std::size_t target, std::size_t targets, std::size_t sources, Visit visit) {
    // In units of which a source cell has `targets`, and a target cell `sources`.
    const std::size_t begin = target * sources, end = begin + sources;
    for (std::size_t source = begin / targets; source * targets < end; ++source) {
        const std::size_t overlap = std::min(end, (source + 1) * targets) - std::max(begin, source * targets);
        visit(source, static_cast<double>(overlap) / static_cast<double>(sources));
    }
}

/// A mean in which a pixel counts by its alpha, so that the colour of clear pixels does not bleed.
class pixel_mean {
public:
    void add(pixel each, double share) {
        const double weight = share * each.alpha;
        red_ += weight * each.red;
        green_ += weight * each.green;
        blue_ += weight * each.blue;
        alpha_ += weight;
    }

    [[nodiscard]] pixel value() const {
        if (alpha_ == 0) return clear_pixel;
        const auto octet = [](double level) { return static_cast<std::uint8_t>(std::lround(level)); };
        return {octet(red_ / alpha_), octet(green_ / alpha_), octet(blue_ / alpha_), octet(alpha_)};
    }

private:
    double red_ = 0, green_ = 0, blue_ = 0, alpha_ = 0;
};

/// Scales along one axis, since the other side stays as it is.
raster stretched(const raster& picture, std::size_t width, std::size_t height) {
    raster out{width, height, std::vector<pixel>(width * height)};
    for (std::size_t y = 0; y < height; ++y) {
        for (std::size_t x = 0; x < width; ++x) {
            pixel_mean mean;
            if (width != picture.width) {
                for_each_covered(x, width, picture.width,
                                 [&](std::size_t from, double share) { mean.add(picture.at(from, y), share); });
            } else {
                for_each_covered(y, height, picture.height,
                                 [&](std::size_t from, double share) { mean.add(picture.at(x, from), share); });
            }
            out.at(x, y) = mean.value();
        }
    }
    return out;
}

}  // namespace

result<raster> resize(const raster& picture, std::size_t width, std::size_t height, const scene::limits& limits) {
    EMSKIT_CHECK(check_pixels(picture));
    EMSKIT_CHECK(check_size(width, height, limits));
    if (width == picture.width && height == picture.height) return picture;
    // The order that makes the smaller picture in between.
    const bool across_first = width * picture.height <= picture.width * height;
    return stretched(stretched(picture, across_first ? width : picture.width, across_first ? picture.height : height),
                     width, height);
}

}  // namespace emskit::image
