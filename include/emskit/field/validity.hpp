// TP-VP, how long a service centre keeps trying (TS 23.040 9.2.3.12).
#pragma once

#include <array>
#include <chrono>
#include <cstdint>
#include <optional>
#include <string>
#include <variant>

#include <emskit/field/timestamp.hpp>

namespace emskit {

/// A period from 5 minutes to 63 weeks, in one octet.
struct EMSKIT_API relative_validity {
    std::uint8_t octet = 0;

    /// The shortest period that is not shorter than the one given. Fails if it is negative or above 63 weeks.
    static result<relative_validity> make(std::chrono::seconds period);

    [[nodiscard]] std::chrono::seconds period() const noexcept;

    friend bool operator==(const relative_validity&, const relative_validity&) = default;
};

/// The enhanced format, which can count seconds and ask for a single delivery attempt. It is kept as received.
struct EMSKIT_API enhanced_validity {
    static constexpr std::size_t wire_size = 7;

    std::array<std::uint8_t, wire_size> octets{};

    /// Exact below 100 hours; beyond that, rounded up and refused as `relative_validity::make` does.
    static result<enhanced_validity> make(std::optional<std::chrono::seconds> period, bool single_attempt = false);

    /// Nothing if no period is given, or its form is reserved.
    [[nodiscard]] std::optional<std::chrono::seconds> period() const noexcept;
    [[nodiscard]] bool single_attempt() const noexcept;

    friend bool operator==(const enhanced_validity&, const enhanced_validity&) = default;
};

/// No validity period, or one of the three formats; a `timestamp` is the absolute one.
using validity = std::variant<std::monostate, relative_validity, enhanced_validity, timestamp>;

/// Its meaning in words: "1 d 12 h", "until 2026-03-15T14:30:45+01:00".
EMSKIT_API std::string describe(const validity& period);

}  // namespace emskit
