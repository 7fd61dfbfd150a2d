// The colour schemes of TS 23.040 G.6.
#pragma once

#include <cstddef>
#include <optional>

#include <emskit/codec/wvg/header.hpp>

namespace emskit::wvg {

/// The widths of a palette's length field and of each entry.
struct palette_format {
    unsigned length_bits = 0;
    unsigned entry_bits = 0;

    [[nodiscard]] std::size_t capacity() const noexcept { return std::size_t{1} << length_bits; }
};

/// Nothing for a scheme with no palette.
std::optional<palette_format> palette_format_of(color_scheme scheme) noexcept;

/// The width of a colour.
unsigned color_bits(const color_setting& colors) noexcept;

/// The colour of a code that may be absent, as the header's are.
scene::color color_or(const color_setting& colors, std::optional<color_code> code, scene::color otherwise) noexcept;

}  // namespace emskit::wvg
