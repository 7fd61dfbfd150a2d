// Finds out quickly whether a text can stand in a JSON line as it is.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <string_view>

#include <emskit/core/bytes.hpp>

namespace emskit::json_codec {

inline constexpr char delete_character = '\x7F';
inline constexpr char c1_lead = '\xC2';  // C1 controls are C2 80 to C2 9F in UTF-8

/// Not zero for an octet that is escaped, or that may begin a character that is. It takes a vector of octets too.
template <class Octets>
constexpr auto escape_mark(Octets octets) noexcept {
    const auto is = [&](char letter) { return octets == static_cast<std::uint8_t>(letter); };
    return (octets < std::uint8_t{' '}) || is('"') || is('\\') || is(delete_character) || is(c1_lead);
}

inline bool may_need_escapes(std::string_view text) noexcept {
    constexpr std::size_t vector_size = 16;
    using vector = std::uint8_t __attribute__((vector_size(vector_size)));
    static constexpr auto marks = [] {
        std::array<bool, UINT8_MAX + 1> all{};
        for (std::size_t octet = 0; octet < all.size(); ++octet) all[octet] = escape_mark(octet);
        return all;
    }();
    if (text.size() < vector_size)
        return std::ranges::any_of(as_bytes(text), [](std::uint8_t octet) { return marks[octet]; });

    const auto marks_at = [&](std::size_t at) {
        vector octets;
        std::memcpy(&octets, &text[at], vector_size);
        return escape_mark(octets);
    };
    // The last vector may overlap the one before it.
    const std::size_t last = text.size() - vector_size;
    auto found = marks_at(last);
    for (std::size_t at = 0; at < last; at += vector_size) found |= marks_at(at);
    const auto halves = std::bit_cast<std::array<std::uint64_t, 2>>(found);
    return (halves[0] | halves[1]) != 0;
}

}  // namespace emskit::json_codec
