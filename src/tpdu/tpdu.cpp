#include <emskit/tpdu/pdu.hpp>

#include "tpdu/first_octet.hpp"

namespace emskit {
namespace {

/// The parameters of any of the three reports, or null.
const report_parameters* parameters_of(const tpdu& unit) noexcept {
    if (const auto* const report = std::get_if<sms_status_report>(&unit)) return &report->parameters;
    if (const auto* const report = std::get_if<sms_deliver_report>(&unit)) return &report->parameters;
    if (const auto* const report = std::get_if<sms_submit_report>(&unit)) return &report->parameters;
    return nullptr;
}

}  // namespace

const char* to_string(tpdu_type type) noexcept { return tp::traits_of(type).name; }

const char* to_string(direction way) noexcept { return way == direction::mt ? "mt" : "mo"; }

const char* to_string(pdu_format format) noexcept { return format == pdu_format::pdu ? "pdu" : "tpdu"; }

direction direction_of(tpdu_type type) noexcept { return tp::traits_of(type).way; }

const address* peer_of(const tpdu& unit) noexcept {
    if (const auto* const deliver = std::get_if<sms_deliver>(&unit)) return &deliver->originator;
    if (const auto* const submit = std::get_if<sms_submit>(&unit)) return &submit->destination;
    if (const auto* const report = std::get_if<sms_status_report>(&unit)) return &report->recipient;
    if (const auto* const command = std::get_if<sms_command>(&unit)) return &command->destination;
    return nullptr;
}

const segment* segment_of(const tpdu& unit) noexcept {
    if (const auto* const deliver = std::get_if<sms_deliver>(&unit)) return &deliver->user_data;
    if (const auto* const submit = std::get_if<sms_submit>(&unit)) return &submit->user_data;
    const auto* const command = std::get_if<sms_command>(&unit);
    const std::optional<segment>& data = command != nullptr ? command->data : parameters_of(unit)->user_data;
    return data ? &*data : nullptr;
}

const timestamp* timestamp_of(const tpdu& unit) noexcept {
    if (const auto* const deliver = std::get_if<sms_deliver>(&unit)) return &deliver->service_center_time;
    if (const auto* const report = std::get_if<sms_status_report>(&unit)) return &report->service_center_time;
    if (const auto* const report = std::get_if<sms_submit_report>(&unit)) return &report->service_center_time;
    return nullptr;
}

std::optional<protocol_id> pid_of(const tpdu& unit) noexcept {
    if (const auto* const deliver = std::get_if<sms_deliver>(&unit)) return deliver->pid;
    if (const auto* const submit = std::get_if<sms_submit>(&unit)) return submit->pid;
    if (const auto* const command = std::get_if<sms_command>(&unit)) return command->pid;
    return parameters_of(unit)->pid;
}

std::optional<data_coding> dcs_of(const tpdu& unit) noexcept {
    if (const report_parameters* const parameters = parameters_of(unit)) return parameters->dcs;
    if (type_of(unit) == tpdu_type::command) return std::nullopt;
    return segment_of(unit)->dcs();
}

std::optional<ie::concatenation> concatenation_of(const tpdu& unit) noexcept {
    const segment* const user_data = segment_of(unit);
    return user_data != nullptr ? user_data->header().concatenation() : std::nullopt;
}

}  // namespace emskit
