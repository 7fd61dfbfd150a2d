#include "optimizer/prepare/backdrop.hpp"

namespace emskit::codec {

void backdrop::paint(const scene::shape& drawn) {
    if (drawn.fill) paint(fill_print(drawn), left_by_fill(drawn));
    if (drawn.stroke) paint(stroke_print(drawn), std::nullopt);
}

backdrop::sample backdrop::left_by_fill(const scene::shape& drawn) noexcept {
    if (std::holds_alternative<scene::text>(drawn.geometry)) return std::nullopt;
    return drawn.fill->color;
}

}  // namespace emskit::codec
