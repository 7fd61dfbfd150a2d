#include "codec/wvg/encoder/option.hpp"

#include <bit>

#include "codec/wvg/bit_count.hpp"

namespace emskit::wvg::encoder {

setting::setting(const layout& places, const ink_plan& colors, const canvas& page, unsigned bulge_bits,
                 std::size_t motifs)
    : place(places), inks(colors) {
    head = {.colors = inks.colors,
            .kinds = {kind::polyline},
            .attributes = inks.mask,
            .angles = search_angles,
            .scales = scale_format{},
            .index_bits = std::max(1U, static_cast<unsigned>(std::bit_width(motifs / 2))),
            .bulge_bits = bulge_bits,
            .coordinates = place.coordinates};
    if (auto* compact = std::get_if<compact_coordinates>(&head.coordinates)) {
        compact->shift_bits = std::max({compact_coordinates::fewest_shift_bits, compact->x.bits, compact->y.bits});
        const bool plain = compact->aspect == 0 && compact->x == compact->y && !compact->x.peak;
        if (page.glyph) head.glyph = {.short_header = plain, .relative_use = true};
    }
}

int setting::bits_of(const element& any) const { return static_cast<int>(element_bits(head, any)); }

basic_head setting::head_for(const ink& look, std::optional<offset_levels> levels) const {
    return {.levels = levels, .attributes = head.glyph ? std::nullopt : inks.attributes_of(look)};
}

}  // namespace emskit::wvg::encoder
