#pragma once

#include <optional>
#include <string>

#include <emskit/field/timestamp.hpp>
#include <emskit/transport/smpp/pdu.hpp>

namespace emskit::smpp {

/// The values of the `message_state` parameter.
enum class message_state : std::uint8_t {
    enroute = 1,
    delivered,
    expired,
    deleted,
    undeliverable,
    accepted,
    unknown,
    rejected,
};

/// What an SMSC says became of a `submit_sm`.
struct receipt {
    std::string message_id;  ///< As in the `submit_sm_resp`, though some SMSCs change its base.
    message_state state = message_state::unknown;
    std::optional<timestamp> submitted;  ///< The text gives no zone, so both times are read as UTC.
    std::optional<timestamp> done;
    std::string error_code;  ///< The network's own.

    friend bool operator==(const receipt&, const receipt&) = default;
};

/// Nothing unless `esm_class` marks a receipt or an intermediate notification. Reads the customary text ("id:... stat:
/// ..."), which the parameters `receipted_message_id` and `message_state` override; what is absent stays unset.
EMSKIT_API std::optional<receipt> read_receipt(const fields& message);

}  // namespace emskit::smpp
