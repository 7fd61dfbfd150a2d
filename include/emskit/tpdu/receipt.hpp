// What an SMSC's delivery receipt says that a STATUS-REPORT has no field for.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include <emskit/field/codes.hpp>

namespace emskit {

/// A string of up to `Capacity` octets, held with no heap use.
template <std::uint8_t Capacity>
class inline_string {
public:
    static constexpr std::size_t capacity = Capacity;

    inline_string() = default;

    /// Keeps the first `capacity` octets.
    explicit inline_string(std::string_view text) noexcept
        : size_(static_cast<std::uint8_t>(text.copy(letters_.data(), Capacity))) {}

    /// Borrows from this string.
    [[nodiscard]] std::string_view view() const noexcept { return {letters_.data(), size_}; }
    [[nodiscard]] bool empty() const noexcept { return size_ == 0; }

    friend bool operator==(const inline_string&, const inline_string&) = default;

private:
    std::array<char, Capacity> letters_{};
    std::uint8_t size_ = 0;
};

/// The words of an SMPP delivery receipt. A string is empty if the receipt lacks it, and need not be valid UTF-8.
struct smsc_receipt {
    using id_string = inline_string<64>;
    using word = inline_string<15>;  // NOLINT(readability-magic-numbers): any state or code in use fits

    id_string id;     ///< The SMSC's id for the message, as in the `submit_sm_resp`.
    word state;       ///< Such as "DELIVRD".
    word error_code;  ///< The network's own.

    /// Nothing if the state is absent, "UNKNOWN", or a word that this library does not know.
    std::optional<delivery_outcome> outcome;

    friend bool operator==(const smsc_receipt&, const smsc_receipt&) = default;
};

/// Its meaning in words: "failed: the SMSC says UNDELIV, error 012".
EMSKIT_API std::string describe(const smsc_receipt& receipt);

}  // namespace emskit
