#include "optimizer/prepare/raster.hpp"

#include "optimizer/prepare/region.hpp"
#include "scene/still.hpp"

namespace emskit::codec {

namespace {

void paint_over(raster& image, const coverage& inked, scene::color ink) {
    constexpr int opaque = 256;
    for (std::size_t index = 0; index < inked.shares.size(); ++index) {
        const int weight = static_cast<int>(inked.shares[index] * (opaque + 1));
        if (weight <= 0) continue;
        scene::color& pixel = image.pixels[inked.first + index];
        const auto mixed = [&](int below, int above) {
            return static_cast<std::uint8_t>(below + (above - below) * weight / opaque);
        };
        pixel = weight >= opaque ? ink
                                 : scene::color{mixed(pixel.red, ink.red), mixed(pixel.green, ink.green),
                                                mixed(pixel.blue, ink.blue)};
    }
}

}  // namespace

raster rasterize(std::span<const scene::shape> shapes, scene::color background, const view& seen) {
    const sampling cells = sampling::of(seen);
    raster image{cells.columns, cells.rows, std::vector(cells.size(), background)};
    for (const scene::shape& drawn : shapes) {
        if (std::holds_alternative<scene::text>(drawn.geometry)) continue;
        if (drawn.fill) paint_over(image, coverage_of(filled_region(drawn, cells.step), cells), drawn.fill->color);
        if (drawn.stroke) paint_over(image, coverage_of(stroked_region(drawn, cells.step), cells), drawn.stroke->color);
    }
    return image;
}

raster rasterize(const scene::picture& drawn, int pixels) {
    const view seen{drawn.width, drawn.height, pixels};
    if (drawn.pages.empty()) return rasterize({}, scene::white, seen);
    const scene::page& first = drawn.pages.front();
    return rasterize(scene::still(first.nodes), first.background.value_or(scene::white), seen);
}

}  // namespace emskit::codec
