// TPDUs to and from SMPP 3.4.
//
//     const auto carried = emskit::smpp::to_tpdus(emskit::smpp::read(octets).value()).value();
//     for (const emskit::tpdu& unit : carried.units) std::cout << *emskit::peer_of(unit) << '\n';
#pragma once

#include <optional>
#include <string>

#include <emskit/transport/carried.hpp>
#include <emskit/transport/smpp/pdu.hpp>
#include <emskit/transport/smpp/receipt.hpp>

namespace emskit::smpp {

/// What `data_coding` 0 means to an SMSC, which SMPP leaves open.
struct dialect {
    /// Septets are packed as in a TPDU, not one to an octet. A final `@` or CR that fills the last seven bits of the
    /// last octet cannot be told from padding, and is dropped on reading.
    bool packed = false;

    /// A name that iconv knows, such as "ISO-8859-1", in place of the GSM alphabet.
    std::string default_charset;
};

/// Settings of `from_tpdu`.
struct send_options {
    smpp::dialect dialect;
    /// The sender of a SUBMIT, or the recipient of a DELIVER or a receipt. Empty leaves it to the SMSC.
    address other_party;
    std::uint32_t sequence_number = 1;
    bool data_sm = false;          ///< In place of `submit_sm` or `deliver_sm`.
    bool message_payload = false;  ///< In place of `short_message`.
    /// Concatenation and ports go as optional parameters, if the header holds nothing else.
    bool sar = false;
    /// Text goes in the character set of this `data_coding`, such as 3 for Latin-1.
    std::optional<std::uint8_t> text_coding;
};

/// A SUBMIT as `submit_sm`, a DELIVER as `deliver_sm`, or a STATUS-REPORT as a receipt whose id is its TP-MR. Fails for
/// the other TPDUs, for user data too long for a TPDU, and for text that the chosen character set lacks. Warns
/// if packed text ends in what a receiver will take for padding.
EMSKIT_API result<fields> from_tpdu(const tpdu& unit, const send_options& options = {}, warning_sink warnings = {});

/// Settings of `to_tpdus`.
struct receive_options {
    smpp::dialect dialect;
    /// A `data_sm` does not say whether it is a DELIVER (`mt`) or a SUBMIT (`mo`).
    direction data_sm_direction = direction::mt;
    /// For the segments of a body too long for one; random by default.
    std::optional<std::uint16_t> reference;
};

/// The reverse of `from_tpdu`. `sar_*` and the ports become header elements, `dest_addr_subunit` becomes the class, and
/// other character sets become septets or UCS-2; a body that is not valid in its character set is kept as 8-bit data,
/// with a warning. A receipt becomes a STATUS-REPORT with its `receipt` set. Fails if the header is longer than the
/// user data, or if a segment that its sender numbered is longer than `segment::max_size`.
EMSKIT_API result<carried_tpdus> to_tpdus(const fields& message, const receive_options& options = {},
                                          warning_sink warnings = {});

}  // namespace emskit::smpp
