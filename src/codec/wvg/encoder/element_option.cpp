#include "codec/wvg/encoder/element_option.hpp"

#include <bit>

#include "codec/wvg/bit_count.hpp"

namespace emskit::wvg::encoder {

header_params::header_params(const layout& grid_layout, const paint_plan& colors, const canvas& page,
                             unsigned bulge_bits, std::size_t sources)
    : axes(grid_layout), paints(colors) {
    head = {.colors = paints.colors,
            .kinds = {kind::polyline},
            .attributes = paints.mask,
            .angles = search_angles,
            .scales = scale_format{},
            .index_bits = std::max(1U, static_cast<unsigned>(std::bit_width(sources / 2))),
            .bulge_bits = bulge_bits,
            .coordinates = axes.coordinates};
    if (auto* compact = std::get_if<compact_coordinates>(&head.coordinates)) {
        compact->shift_bits = std::max({compact_coordinates::fewest_shift_bits, compact->x.bits, compact->y.bits});
        const bool plain = compact->aspect == 0 && compact->x == compact->y && !compact->x.peak;
        if (page.glyph) head.glyph = {.short_header = plain, .relative_use = true};
    }
}

header_params::header_params(const header_params& other, const layout& widened)
    : axes(widened), paints(other.paints), head(other.head), try_bezier(other.try_bezier) {
    head.coordinates = widened.coordinates;
}

int header_params::bits_of(const element& any) const { return static_cast<int>(element_bits(head, any)); }

basic_head header_params::head_for(const paint& style, std::optional<offset_levels> levels) const {
    return {.levels = levels, .attributes = head.glyph ? std::nullopt : paints.attributes_of(style)};
}

}  // namespace emskit::wvg::encoder
