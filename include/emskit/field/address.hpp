// The address fields of a TPDU (TS 23.040 9.1.2.5).
//
//     const auto number = emskit::address::parse("+44 7700 900123").value();
//     std::cout << number << '\n';
#pragma once

#include <array>
#include <compare>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <iosfwd>
#include <string>
#include <string_view>

#include <emskit/core/bytes.hpp>
#include <emskit/core/lifetime.hpp>
#include <emskit/core/result.hpp>

namespace emskit {

/// Type of number (TS 23.040 9.1.2.5).
enum class number_type : std::uint8_t {
    unknown,
    international,
    national,
    network_specific,
    subscriber,
    alphanumeric,
    abbreviated,
    reserved,
};

/// Numbering plan (TS 23.040 9.1.2.5). Other values up to 15 are reserved, and are kept as received.
enum class numbering_plan : std::uint8_t {
    unknown = 0,
    isdn = 1,  ///< E.164 telephone numbers.
    data = 3,  ///< X.121.
    telex = 4,
    service_center_1 = 5,
    service_center_2 = 6,
    national = 8,
    private_plan = 9,
    ermes = 10,
};

/// A telephone number or a sender's name, held inline just as a TPDU carries it.
class EMSKIT_API address {
public:
    static constexpr std::size_t max_digits = 20;
    static constexpr std::size_t max_name_septets = 11;
    static constexpr std::size_t max_wire_size = 2 + max_digits / 2;

    /// The empty address, `00 00`.
    address() = default;

    /// A number as `parse_number` reads it or, if the text is not one, a name of up to 11 septets.
    static result<address> parse(std::string_view text);

    /// A number as people type it: "+44 (0)7700 900-123". A leading `+` makes it international; `*` and `#` are
    /// digits; spaces, dashes, dots, slashes and brackets are dropped. Fails on anything else, or with no digit.
    static result<address> parse_number(std::string_view text);

    /// An address of any type. `value` is a name if the type is alphanumeric, else digits of `0-9*#abc`, or empty.
    static result<address> make(number_type type, numbering_plan plan, std::string_view value);

    /// From exactly the octets of a TPDU's field: length in semi-octets, type, value.
    static result<address> from_octets(byte_view field);

    /// The field as `from_octets` takes it; the view borrows from this address.
    [[nodiscard]] byte_view octets() const noexcept EMSKIT_BORROWED {
        return {wire_.data(), 2 + (wire_[0] + std::size_t{1}) / 2};
    }

    [[nodiscard]] number_type type() const noexcept;
    [[nodiscard]] numbering_plan plan() const noexcept;
    [[nodiscard]] bool empty() const noexcept { return wire_[0] == 0; }

    /// The digits with no `+`, or the name in UTF-8.
    [[nodiscard]] std::string value() const;

    /// Addresses compare by their octets, so one number under two types is two addresses.
    friend auto operator<=>(const address&, const address&) = default;

private:
    friend struct address_access;

    std::array<std::uint8_t, max_wire_size> wire_{};
};

/// The value, after a `+` if it is an international number.
EMSKIT_API std::string to_string(const address& party);

/// Writes `to_string(party)`.
EMSKIT_API std::ostream& operator<<(std::ostream& out, const address& party);

/// Its meaning in words: "+447700900123 (international, ISDN plan)".
EMSKIT_API std::string describe(const address& party);

}  // namespace emskit

/// Lets an address be the key of an unordered container.
template <>
struct std::hash<emskit::address> {
    std::size_t operator()(const emskit::address& party) const noexcept {
        return std::hash<std::string_view>{}(emskit::as_text(party.octets()));
    }
};
