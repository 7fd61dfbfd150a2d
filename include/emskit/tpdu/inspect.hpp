// For PDUs of unknown origin: which way to read them, and what every octet means.
//
//     #include <emskit/emskit.hpp>
//
//     const auto octets = emskit::from_hex("0001000C91447700091032000002C834").value();
//     std::cout << to_string(type_of(emskit::parse_any(octets).value())) << '\n';
#pragma once

#include <optional>

#include <emskit/core/annotation.hpp>
#include <emskit/tpdu/pdu.hpp>

namespace emskit {

/// One of the four ways to read a PDU.
struct reading {
    pdu_format format = pdu_format::pdu;
    direction way = direction::mt;

    friend bool operator==(const reading&, const reading&) = default;
};

/// What the caller already knows of a PDU.
struct reading_hints {
    std::optional<pdu_format> format{};
    std::optional<direction> way{};
};

/// The most plausible reading that the hints allow. It prefers one that uses every octet, then `pdu` to `tpdu`;
/// deliver and submit reports, which fit almost anything, come last. It warns where another is as plausible.
/// For a damaged PDU it gives the reading whose error explains the damage best, so `parse` may still fail.
EMSKIT_API reading guess_reading(byte_view octets, const reading_hints& hints = {}, warning_sink warnings = {});

/// `parse`, in the reading that `guess_reading` gives.
EMSKIT_API result<tpdu> parse_any(byte_view octets, const reading_hints& hints = {}, warning_sink warnings = {});

/// Every field with its place and meaning, as far as the PDU can be read; the fault is that of `parse`.
/// "TP-UD" has the children "TP-UDH" and then "text" or "data". "TP-UDH" has "TP-UDHL" and then each element, with
/// the property `iei` and its own fields as children. Bit offsets count from the top bit of the first octet.
EMSKIT_API listing annotate(byte_view octets, direction way, const parse_options& options = {});

}  // namespace emskit
