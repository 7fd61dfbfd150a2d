// Assembles streams from strings of 0 and 1, without the codec.
#pragma once

#include <algorithm>
#include <bit>
#include <string>

#include <emskit/codec/cvg.hpp>

#include "document/markup.hpp"
#include "support/support.hpp"

namespace emskit::test::cvg_streams {

/// Whole units, 100 ms, 1 bit for each channel, tenths and whole degrees.
inline constexpr cvg::resolutions plain_steps{.time_step = 10, .color_bits = 1, .scale_step = 10};
inline const std::string plain_header = "1011011101111 00000 0000 0001010 001 0001010 00001 00 ";

/// No global attributes and no definitions.
inline const std::string bare = "1111 111111 ";

inline std::size_t count_bits(std::string_view digits) {
    return std::ranges::count_if(digits, [](char c) { return c == '0' || c == '1'; });
}

inline std::string field(std::size_t value, unsigned width) {
    std::string digits;
    while (width-- > 0) digits += (value >> width & 1) != 0 ? '1' : '0';
    return digits + ' ';
}

/// A code length and a number, in their shortest form.
inline std::string count(std::size_t value) {
    if (value == 1) return "1 0001 1 0 ";  // as short as with 2 bits, and the smaller code length wins
    const auto width = static_cast<unsigned>(std::bit_width(value + 1));
    return width >= 3 && width <= 7 ? "0" + field(value, 7) : "1" + field(width, 4) + field(value, width);
}

inline std::string text(std::string_view octets) {
    std::string digits = count(octets.size());
    for (const std::uint8_t octet : as_bytes(octets)) digits += field(octet, 8);
    return digits;
}

/// An element; its content begins with the has-children flag.
inline std::string record(const std::string& code, const std::string& content) {
    return code + ' ' + count(count_bits(content)) + content + ' ';
}

inline std::string file(const std::string& rest) {
    std::size_t size = 1;
    while (count_bits(plain_header) + count_bits(count(size)) + count_bits(rest) > size * 8) ++size;
    return plain_header + count(size) + rest;
}

/// A `^` among the digits marks a place.
inline bytes octets(std::string digits) {
    std::erase(digits, '^');
    return binary(digits);
}

inline document::element node(std::string name, std::vector<document::attribute> attributes = {},
                              std::vector<document::element> children = {}) {
    return {.name = std::move(name), .attributes = std::move(attributes), .children = std::move(children)};
}

/// The root's children as XML, with single quotes.
inline std::string body_of(const document::element& root) {
    std::string markup;
    for (const document::element& child : root.children) markup += document::to_markup(child);
    std::ranges::replace(markup, '"', '\'');
    return markup;
}

}  // namespace emskit::test::cvg_streams
