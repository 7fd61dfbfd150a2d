#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

namespace emskit {

/// Octets that the holder owns.
using bytes = std::vector<std::uint8_t>;

/// Octets that belong to someone else, and must outlive the view.
using byte_view = std::span<const std::uint8_t>;

/// Views the characters of a string as octets.
inline byte_view as_bytes(std::string_view text) noexcept {
    return {reinterpret_cast<const std::uint8_t*>(text.data()), text.size()};
}

/// Views octets as the characters of a string.
inline std::string_view as_text(byte_view data) noexcept {
    return {reinterpret_cast<const char*>(data.data()), data.size()};
}

}  // namespace emskit
