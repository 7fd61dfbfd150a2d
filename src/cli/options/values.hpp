// The values of options, as people type them. Each throws `usage_error`, naming the option.
#pragma once

#include <chrono>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>

namespace emskit::cli {

/// What stands before the first separator, and after it.
std::pair<std::string, std::string> split_at(std::string_view text, char separator);

std::string lower_case(std::string_view text);

/// Decimal, or hex after "0x".
std::size_t parse_number(std::string_view text, std::size_t most, std::string_view option);

inline std::uint8_t parse_octet(std::string_view text, std::string_view option) {
    return static_cast<std::uint8_t>(parse_number(text, UINT8_MAX, option));
}

/// "4096", "64k", "16M", "1GiB": units are powers of 1024.
std::size_t parse_size(std::string_view text, std::string_view option);

/// "500ms", "90" or "90s", "30m", "1h30m", "2d", "1w".
std::chrono::milliseconds parse_duration(std::string_view text, std::string_view option);

/// "1 segment", "3 segments".
std::string counted(std::size_t count, std::string_view noun);

}  // namespace emskit::cli
