// The main header, and the units that its resolutions give.
#pragma once

#include <emskit/codec/cvg.hpp>

#include "codec/cvg/numbers.hpp"

namespace emskit::cvg {

inline constexpr unsigned most_space_bits = 15;
inline constexpr unsigned largest_step = 127;  ///< Of time and scale.
inline constexpr unsigned largest_angle_step = 31;

/// What a number measures, and so which resolution it has.
enum class quantity { space, scale, angle, time };

/// In user units, plain factors, degrees or seconds.
[[nodiscard]] double value_of(integer steps, quantity measured, const resolutions& sizes) noexcept;

/// The nearest whole number of steps, half away from zero. It may be too large for an integer.
[[nodiscard]] double steps_in(double value, quantity measured, const resolutions& sizes) noexcept;

[[nodiscard]] unsigned channel_level(std::uint8_t channel, unsigned color_bits) noexcept;
[[nodiscard]] std::uint8_t channel_of_level(unsigned level, unsigned color_bits) noexcept;

struct header {
    resolutions steps;
    std::size_t file_size = 0;  ///< In octets.
};

/// The main header and the file size, which the stream is checked to reach.
header read_header(number_reader& in);

[[nodiscard]] result<void> validate(const resolutions& steps);

/// The whole file, from all that follows its size.
[[nodiscard]] result<bytes> with_header(const resolutions& steps, number_writer&& rest);

}  // namespace emskit::cvg
