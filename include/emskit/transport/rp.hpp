// The relay layer of TS 24.011, which is the body of a SIP MESSAGE of the type application/vnd.3gpp.sms.
//
//     const auto data = emskit::rp::from_tpdu(submit, {.reference = 5, .service_center = center});
//     const auto body = emskit::rp::write(data.value());
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include <emskit/core/annotation.hpp>
#include <emskit/tpdu/pdu.hpp>

namespace emskit::rp {

/// With the direction, this makes the message type indicator (TS 24.011 8.2.2).
enum class message_type : std::uint8_t { data, ack, error, memory_available };

/// RP-Cause (TS 24.011 8.2.5.4). Any other value is held as received.
enum class cause : std::uint8_t {
    unassigned_number = 1,
    transfer_rejected = 21,
    memory_exceeded = 22,
    temporary_failure = 41,
    congestion = 42,
    protocol_error = 111,
};

/// An RP-DATA, RP-ACK, RP-ERROR or RP-SMMA.
struct message {
    message_type type = message_type::data;
    direction way = direction::mo;
    std::uint8_t reference = 0;               ///< An RP-ACK or RP-ERROR repeats that of the message that it answers.
    address service_center;                   ///< Of an RP-DATA: its originator (`mt`) or its destination (`mo`).
    rp::cause cause = cause::protocol_error;  ///< Of an RP-ERROR.
    bytes user_data;                          ///< A TPDU. Only an RP-DATA must have one.

    friend bool operator==(const message&, const message&) = default;
};

/// An error names the field and its offset. Octets after the end are a warning.
EMSKIT_API result<message> read(byte_view octets, warning_sink warnings = {});

/// Fails if the user data is too long, absent from an RP-DATA, or present in an RP-SMMA.
EMSKIT_API result<bytes> write(const message& relayed);

/// What `from_tpdu` needs that a TPDU lacks.
struct send_options {
    std::uint8_t reference = 0;
    address service_center;
};

/// An RP-DATA; or for a DELIVER-REPORT or SUBMIT-REPORT, an RP-ACK, or an RP-ERROR if the report has a failure cause.
/// Fails as writing the TPDU does.
EMSKIT_API result<message> from_tpdu(const tpdu& unit, const send_options& options = {});

/// The TPDU in the user data. Fails if there is none, or as `parse` does.
EMSKIT_API result<tpdu> to_tpdu(const message& relayed, warning_sink warnings = {});

/// Every field with its place and meaning, and those of the TPDU as children of "RP-User-Data".
EMSKIT_API listing annotate(byte_view octets);

/// "RP-DATA", "RP-ACK", "RP-ERROR" or "RP-SMMA".
EMSKIT_API const char* to_string(message_type type) noexcept;

/// Its number and meaning: "22: memory capacity exceeded".
EMSKIT_API std::string describe(cause reason);

}  // namespace emskit::rp
