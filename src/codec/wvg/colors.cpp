#include "codec/wvg/colors.hpp"

#include <algorithm>
#include <bit>
#include <ranges>

#include "codec/common/colors.hpp"

namespace emskit::wvg {

namespace {

constexpr unsigned rgb6_bits = 6;
constexpr unsigned web_bits = 8;
constexpr std::array mono_colors{scene::white, scene::black};

/// Of red, green and blue each, in the schemes that pack them; otherwise 0.
unsigned channel_bits(color_scheme scheme) noexcept {
    switch (scheme) {
        case color_scheme::rgb6: return 2;
        case color_scheme::rgb12: return 4;
        case color_scheme::rgb24: return 8;
        default: return 0;
    }
}

/// What the codes of a scheme, or the entries of its palette, are indexes into; empty if they are packed channels.
std::span<const scene::color> table_of(color_scheme scheme) noexcept {
    switch (scheme) {
        case color_scheme::mono: return mono_colors;
        case color_scheme::grayscale: return codec::gray_colors;
        case color_scheme::four: return codec::four_colors;
        case color_scheme::web:
        case color_scheme::web_palette: return codec::web_colors();
        default: return {};
    }
}

std::size_t code_count(const color_setting& colors) noexcept {
    if (palette_format_of(colors.scheme)) return colors.palette.size();
    const unsigned packed = 3 * channel_bits(colors.scheme);
    return packed > 0 ? std::size_t{1} << packed : table_of(colors.scheme).size();
}

}  // namespace

std::optional<palette_format> palette_format_of(color_scheme scheme) noexcept {
    if (scheme == color_scheme::rgb6_palette) return palette_format{rgb6_bits - 1, rgb6_bits};
    if (scheme == color_scheme::web_palette) return palette_format{web_bits - 1, web_bits};
    return std::nullopt;
}

unsigned color_bits(const color_setting& colors) noexcept {
    return static_cast<unsigned>(std::bit_width(std::max<std::size_t>(code_count(colors), 2) - 1));
}

scene::color to_color(const color_setting& colors, color_code code) noexcept {
    if (code >= code_count(colors)) return scene::black;
    if (palette_format_of(colors.scheme)) code = colors.palette[code];
    const auto table = table_of(colors.scheme);
    if (!table.empty()) return table[code];
    return codec::unpack_rgb(code, std::max(2U, channel_bits(colors.scheme)));
}

scene::color color_or(const color_setting& colors, std::optional<color_code> code, scene::color otherwise) noexcept {
    return code ? to_color(colors, *code) : otherwise;
}

color_code nearest_code(const color_setting& colors, scene::color wanted) noexcept {
    if (const unsigned bits = channel_bits(colors.scheme); bits > 0) return codec::pack_rgb(wanted, bits);
    const auto codes = std::views::iota(color_code{0}, static_cast<color_code>(code_count(colors)));
    const auto distance = [&](color_code code) { return codec::color_distance(to_color(colors, code), wanted); };
    return codes.empty() ? 0 : std::ranges::min(codes, {}, distance);
}

}  // namespace emskit::wvg
