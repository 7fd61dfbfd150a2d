#include "optimizer/prepare/backdrop.hpp"

namespace emskit::codec {

footprint backdrop::fill_print(const scene::shape& drawn) const { return {filled_region(drawn, pixel()), cells_}; }

footprint backdrop::stroke_print(scene::shape drawn) const {
    if (drawn.stroke->width > 0) drawn.stroke->width = std::max(drawn.stroke->width, pixel());
    return {stroked_region(drawn, pixel()), cells_};
}

void backdrop::paint(const scene::shape& drawn) {
    if (drawn.fill) paint(fill_print(drawn), left_by_fill(drawn));
    if (drawn.stroke) paint(stroke_print(drawn), std::nullopt);
}

backdrop::sample backdrop::left_by_fill(const scene::shape& drawn) noexcept {
    if (std::holds_alternative<scene::text>(drawn.geometry)) return std::nullopt;
    return drawn.fill->color;
}

}  // namespace emskit::codec
