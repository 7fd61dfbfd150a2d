#include "codec/common/colors.hpp"

#include <algorithm>
#include <cstdlib>

namespace emskit::codec {

namespace {

constexpr unsigned full_channel = 0xFF;

constexpr scene::color from_levels(std::uint32_t code, unsigned channel_bits) noexcept {
    const unsigned top = (1U << channel_bits) - 1;
    const auto channel = [&](unsigned place) {
        return static_cast<std::uint8_t>((code >> (place * channel_bits) & top) * (full_channel / top));
    };
    return {channel(2), channel(1), channel(0)};
}

/// The 6 x 6 x 6 colour cube but for black, in two halves by blue; then greys and four dark colours; then black.
constexpr auto web_table = [] {
    constexpr unsigned levels = 6;
    constexpr unsigned cube = levels * levels * levels;
    constexpr std::array<std::uint32_t, 15> extras{0x111111, 0x222222, 0x444444, 0x555555, 0x777777,
                                                   0x888888, 0xAAAAAA, 0xBBBBBB, 0xDDDDDD, 0xEEEEEE,
                                                   0xC0C0C0, 0x800000, 0x800080, 0x008000, 0x008080};
    const auto level = [](unsigned steps_down) {
        return static_cast<std::uint8_t>(full_channel - steps_down * (full_channel / (levels - 1)));
    };
    std::array<scene::color, 256> table{};
    for (unsigned index = 0; index < cube - 1; ++index) {
        const unsigned half = index / (cube / 2);
        const unsigned within = index % (cube / 2);
        table[index] = {level(within / (3 * levels)), level(within % levels), level(3 * half + within / levels % 3)};
    }
    for (unsigned index = 0; index < extras.size(); ++index) table[cube - 1 + index] = from_levels(extras[index], 8);
    return table;
}();

}  // namespace

std::span<const scene::color> web_colors() noexcept { return web_table; }

scene::color unpack_rgb(std::uint32_t code, unsigned channel_bits) noexcept { return from_levels(code, channel_bits); }

std::uint32_t pack_rgb(scene::color wanted, unsigned channel_bits) noexcept {
    const unsigned step = full_channel / ((1U << channel_bits) - 1);
    const auto level = [&](unsigned channel) { return (channel + step / 2) / step; };
    return (level(wanted.red) << channel_bits | level(wanted.green)) << channel_bits | level(wanted.blue);
}

double color_distance(scene::color first, scene::color second) noexcept {
    const int red = std::abs(first.red - second.red);
    const int green = std::abs(first.green - second.green);
    const int blue = std::abs(first.blue - second.blue);
    const double mean = (red + green + blue) / 3.0;
    return (3 * std::max({red, green, blue}) + mean) / 4;
}

std::uint32_t nearest_color(std::span<const scene::color> table, scene::color wanted) noexcept {
    const auto distance = [&](scene::color entry) { return color_distance(entry, wanted); };
    return static_cast<std::uint32_t>(std::ranges::min_element(table, {}, distance) - table.begin());
}

}  // namespace emskit::codec
