// The six TPDUs of TS 23.040 9.2.2, as plain values. One that was read from octets uses no heap.
#pragma once

#include <concepts>
#include <cstdint>
#include <optional>
#include <type_traits>
#include <variant>

#include <emskit/field/address.hpp>
#include <emskit/field/codes.hpp>
#include <emskit/field/timestamp.hpp>
#include <emskit/field/validity.hpp>
#include <emskit/tpdu/receipt.hpp>
#include <emskit/tpdu/segment.hpp>

namespace emskit {

/// Which way a TPDU travels. Its octets do not say, and mean different things each way.
enum class direction : std::uint8_t {
    mt,  ///< Mobile terminated: from the service centre to the handset.
    mo,  ///< Mobile originated: from the handset to the service centre.
};

/// A message to a handset (MT).
struct sms_deliver {
    address originator{};                   ///< TP-OA.
    timestamp service_center_time{};        ///< TP-SCTS.
    segment user_data{};                    ///< TP-DCS, TP-UDHI, TP-UDL and TP-UD.
    protocol_id pid{};                      ///< TP-PID.
    bool more_messages = false;             ///< More are waiting: the opposite of the TP-MMS bit.
    bool loop_prevention = false;           ///< TP-LP.
    bool status_report_indication = false;  ///< TP-SRI.
    bool reply_path = false;                ///< TP-RP.

    friend bool operator==(const sms_deliver&, const sms_deliver&) = default;
};

/// A message from a handset (MO).
struct sms_submit {
    address destination{};               ///< TP-DA.
    segment user_data{};                 ///< TP-DCS, TP-UDHI, TP-UDL and TP-UD.
    std::uint8_t message_reference = 0;  ///< TP-MR.
    protocol_id pid{};                   ///< TP-PID.
    validity validity_period{};          ///< TP-VPF and TP-VP.
    bool reject_duplicates = false;      ///< TP-RD.
    bool status_report_request = false;  ///< TP-SRR.
    bool reply_path = false;             ///< TP-RP.

    friend bool operator==(const sms_submit&, const sms_submit&) = default;
};

/// The fields of a report that TP-PI announces (9.2.3.27).
struct report_parameters {
    std::optional<protocol_id> pid{};

    /// Beside user data, the segment's own is written, if this is set or that is not 00.
    std::optional<data_coding> dcs{};

    std::optional<segment> user_data{};

    friend bool operator==(const report_parameters&, const report_parameters&) = default;
};

/// What became of a SUBMIT or a COMMAND (MT).
struct sms_status_report {
    std::uint8_t message_reference = 0;  ///< TP-MR of the TPDU that this answers.
    address recipient{};                 ///< TP-RA.
    timestamp service_center_time{};     ///< TP-SCTS.
    timestamp discharge_time{};          ///< TP-DT.
    delivery_status status{};            ///< TP-ST.
    report_parameters parameters{};
    bool more_messages = false;    ///< More are waiting: the opposite of the TP-MMS bit.
    bool loop_prevention = false;  ///< TP-LP.
    bool answers_command = false;  ///< TP-SRQ.

    /// Set if this came as an SMPP receipt, which has no TP-MR: match it by `receipt->id`. A time that the receipt does
    /// not give is then the default time stamp, and `status` is the nearest TP-ST. A written TPDU leaves this out.
    std::optional<smsc_receipt> receipt{};

    friend bool operator==(const sms_status_report&, const sms_status_report&) = default;
};

/// An order to the service centre about an earlier SUBMIT (MO).
struct sms_command {
    std::uint8_t message_reference = 0;  ///< TP-MR.
    protocol_id pid{};                   ///< TP-PID.
    command_type command{};              ///< TP-CT.
    std::uint8_t message_number = 0;     ///< TP-MN: the TP-MR of the message to act on.
    address destination{};               ///< TP-DA.
    std::optional<segment> data{};       ///< TP-CD, as 8-bit data: a COMMAND has no TP-DCS.
    bool status_report_request = false;  ///< TP-SRR.

    friend bool operator==(const sms_command&, const sms_command&) = default;
};

/// A handset's answer to a DELIVER or a STATUS-REPORT (MO).
struct sms_deliver_report {
    std::optional<failure_cause> failure{};  ///< TP-FCS; absent in an acknowledgement.
    report_parameters parameters{};

    friend bool operator==(const sms_deliver_report&, const sms_deliver_report&) = default;
};

/// A service centre's answer to a SUBMIT or a COMMAND (MT).
struct sms_submit_report {
    std::optional<failure_cause> failure{};  ///< TP-FCS; absent in an acknowledgement.
    timestamp service_center_time{};         ///< TP-SCTS.
    report_parameters parameters{};

    friend bool operator==(const sms_submit_report&, const sms_submit_report&) = default;
};

/// Any TPDU.
using tpdu =
    std::variant<sms_deliver, sms_submit, sms_status_report, sms_command, sms_deliver_report, sms_submit_report>;

/// The alternatives of `tpdu`, in order.
enum class tpdu_type : std::uint8_t { deliver, submit, status_report, command, deliver_report, submit_report };

/// Which of the six it is.
inline tpdu_type type_of(const tpdu& unit) noexcept { return static_cast<tpdu_type>(unit.index()); }

/// "deliver", "submit", "status-report", "command", "deliver-report" or "submit-report".
EMSKIT_API const char* to_string(tpdu_type type) noexcept;

/// "mt" or "mo".
EMSKIT_API const char* to_string(direction way) noexcept;

/// The one way that TPDUs of this type travel.
EMSKIT_API direction direction_of(tpdu_type type) noexcept;

/// The other party: TP-OA, TP-DA or TP-RA. Like the next two, it points into `unit`, or is null if there is none.
EMSKIT_API const address* peer_of(const tpdu& unit) noexcept;

/// TP-UD, or a COMMAND's TP-CD.
EMSKIT_API const segment* segment_of(const tpdu& unit) noexcept;

/// TP-SCTS.
EMSKIT_API const timestamp* timestamp_of(const tpdu& unit) noexcept;

/// Any of the six alternatives of `tpdu`.
template <class Unit>
concept tpdu_alternative =
    std::same_as<Unit, sms_deliver> || std::same_as<Unit, sms_submit> || std::same_as<Unit, sms_status_report> ||
    std::same_as<Unit, sms_command> || std::same_as<Unit, sms_deliver_report> || std::same_as<Unit, sms_submit_report>;

/// The same three for an alternative, pointing into that and not into a temporary `tpdu`.
template <tpdu_alternative Unit>
const address* peer_of([[maybe_unused]] const Unit& unit) noexcept {
    if constexpr (requires { unit.originator; }) return &unit.originator;
    if constexpr (requires { unit.destination; }) return &unit.destination;
    if constexpr (requires { unit.recipient; }) return &unit.recipient;
    return nullptr;
}

template <tpdu_alternative Unit>
const segment* segment_of(const Unit& unit) noexcept {
    if constexpr (requires { unit.user_data; }) {
        return &unit.user_data;
    } else if constexpr (requires { unit.data; }) {
        return unit.data ? &*unit.data : nullptr;
    } else {
        return unit.parameters.user_data ? &*unit.parameters.user_data : nullptr;
    }
}

template <tpdu_alternative Unit>
const timestamp* timestamp_of([[maybe_unused]] const Unit& unit) noexcept {
    if constexpr (requires { unit.service_center_time; }) return &unit.service_center_time;
    return nullptr;
}

/// What `Unit&&` deduces for a temporary `tpdu` or alternative.
template <class Unit>
concept temporary_tpdu = std::same_as<std::remove_const_t<Unit>, tpdu> || tpdu_alternative<std::remove_const_t<Unit>>;

/// The same three for a temporary. The result is used like a pointer, but owns a copy.
template <temporary_tpdu Unit>
pointee_copy<address> peer_of(Unit&& unit) {
    return pointee_copy(peer_of(unit));
}

template <temporary_tpdu Unit>
pointee_copy<segment> segment_of(Unit&& unit) {
    return pointee_copy(segment_of(unit));
}

template <temporary_tpdu Unit>
pointee_copy<timestamp> timestamp_of(Unit&& unit) {
    return pointee_copy(timestamp_of(unit));
}

/// TP-PID and TP-DCS, where the TPDU has the field.
EMSKIT_API std::optional<protocol_id> pid_of(const tpdu& unit) noexcept;
EMSKIT_API std::optional<data_coding> dcs_of(const tpdu& unit) noexcept;

/// The TPDU's place in a concatenated message, if it has one.
EMSKIT_API std::optional<ie::concatenation> concatenation_of(const tpdu& unit) noexcept;

}  // namespace emskit
