// The one-octet codes of a TPDU. Each enum names the values in common use, and holds any other as received.
#pragma once

#include <cstdint>
#include <string>

#include <emskit/core/export.hpp>

namespace emskit {

/// TP-PID (TS 23.040 9.2.3.9).
enum class protocol_id : std::uint8_t {
    ordinary = 0x00,
    internet_email = 0x32,
    type_0 = 0x40,     ///< Acknowledged, but neither shown nor stored.
    replace_1 = 0x41,  ///< Up to 0x47: supersedes a stored message with the same value and sender.
    device_triggering = 0x48,
    return_call = 0x5F,
    handset_data_download = 0x7D,
    sim_data_download = 0x7F,
};

/// TP-ST (TS 23.040 9.2.3.15).
enum class delivery_status : std::uint8_t {
    received = 0x00,
    forwarded = 0x01,
    replaced = 0x02,
    congestion = 0x20,
    busy = 0x21,
    no_response = 0x22,
    not_obtainable = 0x43,
    expired = 0x46,
    deleted_by_sender = 0x47,
    no_such_message = 0x49,
};

/// What a status means for the sender.
enum class delivery_outcome : std::uint8_t { completed, still_trying, failed, given_up };

/// TP-CT (TS 23.040 9.2.3.19).
enum class command_type : std::uint8_t { enquiry, cancel_status_report, delete_message, enable_status_report };

/// TP-FCS (TS 23.040 9.2.3.22).
enum class failure_cause : std::uint8_t {
    alphabet_unsupported = 0x90,
    tpdu_unsupported = 0xB0,
    service_center_busy = 0xC0,
    invalid_address = 0xC3,
    duplicate = 0xC5,
    sim_storage_full = 0xD0,
    memory_exceeded = 0xD3,
    unspecified = 0xFF,
};

/// A reserved status counts as `given_up`.
EMSKIT_API delivery_outcome outcome_of(delivery_status status) noexcept;

/// "completed", "still-trying", "failed" or "given-up".
EMSKIT_API const char* to_string(delivery_outcome outcome) noexcept;

/// The meaning of any value in words, such as "permanent error: validity period expired".
EMSKIT_API std::string describe(protocol_id pid);
EMSKIT_API std::string describe(delivery_status status);
EMSKIT_API std::string describe(command_type command);
EMSKIT_API std::string describe(failure_cause cause);

}  // namespace emskit
