#pragma once

#include <array>
#include <chrono>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include <emskit/core/result.hpp>

namespace emskit {

/// A local time from 1990 to 2089 and its zone (TS 23.040 9.2.3.11). It keeps the octets as received, so it may
/// hold an impossible date; a digit that is not decimal reads as 0.
struct EMSKIT_API timestamp {
    static constexpr std::size_t wire_size = 7;
    static constexpr std::uint8_t first_of_the_month = 0x10;

    /// Year, month, day, hour, minute, second, zone. The default is 2000-01-01T00:00:00+00:00.
    std::array<std::uint8_t, wire_size> octets{0, first_of_the_month, first_of_the_month, 0, 0, 0, 0};

    /// An instant as seen from `zone` east of Greenwich. Fails if the year is out of range, or if the zone is not
    /// whole quarters of an hour, at most 79.
    static result<timestamp> make(std::chrono::sys_seconds instant, std::chrono::minutes zone = {});

    /// Reads ISO 8601: "2026-03-15T14:30:45+01:00". A space may stand for `T`; the seconds may be left out and their
    /// fraction is dropped; the zone is `Z`, `+01`, `+0100` or `+01:00`, and is UTC if absent.
    static result<timestamp> parse(std::string_view text);

    /// The instant, or nothing if the date or time is impossible.
    [[nodiscard]] std::optional<std::chrono::sys_seconds> instant() const noexcept;

    /// Local time less UTC.
    [[nodiscard]] std::chrono::minutes zone() const noexcept;

    friend bool operator==(const timestamp&, const timestamp&) = default;
};

/// ISO 8601, as in "2026-03-15T14:30:45+01:00". An impossible date is printed as it stands.
EMSKIT_API std::string to_string(const timestamp& time);

}  // namespace emskit
