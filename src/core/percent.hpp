// Percent-encoding (RFC 3986 2.1).
#pragma once

#include <charconv>
#include <optional>
#include <string>
#include <string_view>

#include <emskit/core/hex.hpp>

namespace emskit {

/// Leaves only the unreserved characters as they are.
inline std::string percent_encode(std::string_view text) {
    constexpr std::string_view unreserved = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-._~";
    std::string out;
    for (const char& letter : text) {
        if (unreserved.find(letter) != std::string_view::npos) {
            out += letter;
        } else {
            out += '%';
            out += to_hex(as_bytes({&letter, 1}));
        }
    }
    return out;
}

/// Nothing if a `%` lacks its two hex digits.
inline std::optional<std::string> percent_decode(std::string_view text) {
    std::string out;
    for (std::size_t at = 0; at < text.size(); ++at) {
        auto octet = static_cast<unsigned char>(text[at]);
        if (octet == '%') {
            const char* const digits = text.data() + at + 1;
            at += 2;
            if (at >= text.size() || std::from_chars(digits, digits + 2, octet, 16).ptr != digits + 2) return {};
        }
        out += static_cast<char>(octet);
    }
    return out;
}

}  // namespace emskit
