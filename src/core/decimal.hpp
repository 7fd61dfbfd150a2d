#pragma once

#include <charconv>
#include <concepts>
#include <optional>
#include <string_view>

namespace emskit {

/// The number that the whole of `digits` spells, if it fits the type.
template <std::integral Number>
std::optional<Number> parse_decimal(std::string_view digits) noexcept {
    Number number{};
    const auto [stop, fault] = std::from_chars(digits.data(), digits.data() + digits.size(), number);
    if (fault != std::errc{} || stop != digits.data() + digits.size()) return {};
    return number;
}

}  // namespace emskit
