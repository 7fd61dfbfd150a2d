// Small inputs that ask for a great deal.
#pragma once

#include <string>

#include <emskit/core/bytes.hpp>

namespace emskit::test {

std::string times(std::size_t count, std::string_view piece);

std::string svg_of(std::string_view content);

/// Each level holds ten `use` elements that show the level below.
std::string svg_use_bomb(std::size_t levels, std::string_view seed);

/// Each entity holds ten of the one before.
std::string svg_entity_bomb(std::size_t levels, std::string_view seed);

/// A line of so many points, and then arrays of 16 by 16 copies, each of the one before.
std::string wvg_array_bomb(std::size_t levels, std::size_t points = 1);
std::string line_drawing_array_bomb(std::size_t levels);

/// Each element is a copy of the one before.
std::string wvg_reuse_chain(std::size_t links);

std::string wvg_pages(std::size_t count);
std::string wvg_pages_over_a_backdrop(std::size_t count, std::size_t points);
std::string line_drawing_dots(std::size_t count);

/// A line of so many points, and copies of it.
std::string biji_copies(std::size_t points, std::size_t copies);

std::string as_cvg(std::string_view svg);

/// A PNG that stops where its pixels should start.
std::string png_opening(std::uint32_t width, std::uint32_t height);

/// Frames of one pixel on a square screen.
std::string gif_frames(std::uint16_t side, std::size_t count);

/// The records of a compressed stream: an Extended Object, and reuses of it.
bytes object_records(std::uint8_t type, byte_view data, std::size_t reuses, std::uint8_t reference = 0);

/// DELIVERs in hex, one to a line, that carry the records compressed. They may claim one segment more than they are.
std::string compressed_message(byte_view records, std::uint16_t reference = 0, bool complete = true);

}  // namespace emskit::test
