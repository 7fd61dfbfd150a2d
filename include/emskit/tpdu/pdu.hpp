// Reads TPDUs from octets, and writes them.
//
//     #include <emskit/emskit.hpp>
//
//     const auto octets = emskit::from_hex("0001000C91447700091032000002C834").value();
//     const auto unit = emskit::parse(octets, emskit::direction::mo).value();
//     std::cout << *emskit::peer_of(unit) << ": " << emskit::segment_of(unit)->text() << '\n';
#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <span>

#include <emskit/tpdu/tpdu.hpp>

namespace emskit {

/// Whether the octets open with the service centre's address.
enum class pdu_format : std::uint8_t {
    pdu,   ///< The SMSC field and then the TPDU, as a modem has them (TS 27.005 3.1).
    tpdu,  ///< The TPDU alone.
};

/// "pdu" or "tpdu".
EMSKIT_API const char* to_string(pdu_format format) noexcept;

/// The longest TPDU, and the longest with an SMSC field.
inline constexpr std::size_t max_tpdu_size = 164;
inline constexpr std::size_t max_pdu_size = address::max_wire_size + max_tpdu_size;

/// What a PDU's own octets do not say.
struct parse_options {
    pdu_format format = pdu_format::pdu;

    /// Whether a DELIVER-REPORT or SUBMIT-REPORT came in an RP-ERROR, and so has TP-FCS. If this is not given, a
    /// second octet of 0x80 or more is taken for one.
    std::optional<bool> report_is_error{};
};

/// Reads a TPDU, allocating nothing unless there is a fault. An error names the field and its offset in `octets`.
/// Octets left over are a warning. Faults inside the header are left to `header_view::check`.
EMSKIT_API result<tpdu> parse(byte_view octets, direction way, const parse_options& options = {},
                              warning_sink warnings = {});

/// The address in the SMSC field that `octets` opens with; empty where the field says to use the stored one.
/// Fails if the field is cut short or too long.
EMSKIT_API result<address> parse_smsc(byte_view octets);

/// Whether an SMSC field is written, and what it holds.
struct write_options {
    pdu_format format = pdu_format::pdu;
    address smsc{};  ///< Empty tells a modem to use the stored one.
};

/// Writes a TPDU into `buffer` with no allocation, and gives the number of octets; `max_pdu_size` is always enough.
/// Fails if the user data is too long for this type of TPDU, or the buffer too short.
EMSKIT_API result<std::size_t> write(const tpdu& unit, std::span<std::uint8_t> buffer,
                                     const write_options& options = {});

/// A written TPDU with its SMSC field, owned inline. It converts to `byte_view` as `octets()`.
class EMSKIT_API pdu {
public:
    /// No octets at all.
    pdu() = default;

    /// Fails as `write` does.
    static result<pdu> make(const tpdu& unit, const address& smsc = {});

    /// The SMSC field and the TPDU. The view borrows from this value.
    [[nodiscard]] byte_view octets() const noexcept EMSKIT_BORROWED { return {octets_.data(), size_}; }
    operator byte_view() const noexcept EMSKIT_BORROWED { return octets(); }

    /// The TPDU alone.
    [[nodiscard]] byte_view tpdu_octets() const noexcept EMSKIT_BORROWED { return octets().last(tpdu_length()); }

    /// The length that AT+CMGS wants, which leaves out the SMSC field.
    [[nodiscard]] std::size_t tpdu_length() const noexcept { return size_ == 0 ? 0 : size_ - octets_[0] - 1U; }

    /// The type that was written, which says its direction and the modem command that sends it.
    [[nodiscard]] tpdu_type type() const noexcept { return type_; }

    friend bool operator==(const pdu&, const pdu&) = default;

private:
    std::array<std::uint8_t, max_pdu_size> octets_{};
    std::uint8_t size_ = 0;
    tpdu_type type_ = tpdu_type::submit;
};

}  // namespace emskit
