// The octets that elements take in a header, identifier and length included, for the paths too hot for `ie::wire_size`.
#pragma once

#include <emskit/udh/element.hpp>

namespace emskit {

/// The reference, the total and the sequence number.
constexpr std::size_t concatenation_size(bool wide) noexcept { return element::overhead + (wide ? 2 : 1) + 2; }

inline constexpr std::size_t shift_table_size = element::overhead + 1;
inline constexpr std::size_t email_header_size = element::overhead + 1;
inline constexpr std::size_t user_prompt_size = element::overhead + 1;
inline constexpr std::size_t distribution_indicator_size = element::overhead + 2;
inline constexpr std::size_t hyperlink_size = element::overhead + 4;

/// All but the pixels: position, width and height.
inline constexpr std::size_t variable_picture_overhead = element::overhead + 3;

/// The most pixel data that old handsets take in one picture or strip.
inline constexpr std::size_t max_basic_picture_octets = 128;

}  // namespace emskit
