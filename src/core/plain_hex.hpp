// The quick way to read hex that is nothing but digits, as most is.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

namespace emskit {

/// Whether `digits` were two for each octet of `out`, with nothing among them. If not, `out` means nothing.
bool read_plain_hex(std::string_view digits, std::span<std::uint8_t> out) noexcept;

}  // namespace emskit
