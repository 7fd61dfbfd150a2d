// The colour tables of TS 23.040 G.6 and G.7.
#pragma once

#include <array>
#include <cstdint>
#include <span>

#include <emskit/scene/style.hpp>

namespace emskit::codec {

inline constexpr std::array<scene::color, 4> gray_colors{
    {scene::black, {0x55, 0x55, 0x55}, {0xAA, 0xAA, 0xAA}, scene::white}};

/// White, red, green and blue.
inline constexpr std::array<scene::color, 4> four_colors{{scene::white, {0xFF, 0, 0}, {0, 0xFF, 0}, {0, 0, 0xFF}}};

/// The 256 entries of G.7.
std::span<const scene::color> web_colors() noexcept;

/// Red, green and blue, highest first, of 2, 4 or 8 bits each.
scene::color unpack_rgb(std::uint32_t code, unsigned channel_bits) noexcept;

/// The nearest such code.
std::uint32_t pack_rgb(scene::color wanted, unsigned channel_bits) noexcept;

/// How unlike two colours look, from 0 to 255: mostly the largest difference in any channel.
double color_distance(scene::color first, scene::color second) noexcept;

/// The index of the first nearest entry of a table that is not empty.
std::uint32_t nearest_color(std::span<const scene::color> table, scene::color wanted) noexcept;

}  // namespace emskit::codec
