// Small valid files for objects to hold. They are fixed, so that the kit needs no encoder.
#pragma once

#include <array>
#include <string_view>

#include <emskit/udh/element.hpp>

namespace emskit::fuzz {

inline constexpr std::string_view sample_melody =
    "BEGIN:IMELODY\r\nVERSION:1.2\r\nFORMAT:CLASS1.0\r\nMELODY:c2\r\nEND:IMELODY\r\n";

/// One diagonal line in WVG, at the standard size and at the size of a character.
inline constexpr std::array<std::uint8_t, 9> sample_drawing{0x80, 0x08, 0x00, 0x10, 0x00, 0x00, 0x84, 0x77, 0x7C};
inline constexpr std::array<std::uint8_t, 6> sample_glyph{0x08, 0x44, 0x02, 0x23, 0xBB, 0xE0};

/// Half a second a frame, for ever: all that a basic animation can be.
inline constexpr std::uint8_t basic_animation_control = 0x40;

/// The file that an element holds; empty if it holds none.
inline byte_view sample_file(iei id) noexcept {
    if (id == iei::user_sound) return as_bytes(sample_melody);
    if (id == iei::standard_wvg) return sample_drawing;
    return id == iei::character_wvg ? byte_view(sample_glyph) : byte_view();
}

}  // namespace emskit::fuzz
